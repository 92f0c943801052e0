"""The families of the manual, on plain integers.

This shares nothing with the core or the reference, so that one misreading cannot pass in all three.
A new family is one function and one row of FAMILIES.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from tests.vectors.polynomials import binary_product, default_poly, packed_remainder, remainder

String = Sequence[int]
Hash = int | bytes


@dataclass(frozen=True)
class Key:
    """The parameters of one hash function."""

    numbers: dict[str, int]
    table: Sequence[int]
    secret: bytes = b""  # `key=`, in the 128-bit families

    def __getitem__(self, name: str) -> int:
        return self.numbers[name]

    @property
    def size(self) -> int:
        """The number of states, in a family that takes `p` or `bits`."""
        return self["p"] if "p" in self.numbers else 1 << self["bits"]

    @property
    def signed_bits(self) -> int:
        """The width from which characters are sign-extended, or 0."""
        signed = self.numbers.get("signed", 0)
        return 8 if signed == 1 else signed

    def multiply_add(self, a: int, b: int, c: int) -> int:
        """a*b + c in the field."""
        if "p" in self.numbers:
            return (a * b + c) % self["p"]
        poly = self["poly"] if "poly" in self.numbers else default_poly(self["bits"])
        return binary_product(a, b, self["bits"], poly) ^ c


def values(k: Key, s: String) -> String:
    """The integers that the characters stand for."""
    bits = k.signed_bits
    return [c - (1 << bits) if c >> (bits - 1) else c for c in s] if bits else s


def iterate(k: Key, s: String, step: Callable[[int, int], int]) -> int:
    y, size = k["init"], k.size
    for c in values(k, s):
        y = step(y, c) % size
    return y


def cwpoly(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: k.multiply_add(k["t"], y, c))


def cwpoly_zeta(k: Key, s: String) -> int:
    return cwpoly(k, [*s, k["zeta"]])


def multilinear(k: Key, s: String) -> int:
    y = k.table[0]
    for i, c in enumerate(s):
        y = k.multiply_add(k.table[i + 1], c, y)
    return y


def zobrist(k: Key, s: String) -> int:
    y = 0
    for i, c in enumerate(s):
        y ^= k.table[i * k["alphabet"] + c]
    return y


def tabulated(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: k.multiply_add(y, 0b10, k.table[c]))


def shift_tabulated(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: (y << 1 | y >> (k["bits"] - 1)) ^ k.table[c])


def pearson(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: k.table[y ^ c])


def division(k: Key, s: String) -> int:
    bits = k["bits"]
    return iterate(k, s, lambda y, c: remainder((y << bits) ^ c, 1 << bits | k["poly"]))


def shoup(k: Key, s: String) -> int:
    bits = k["bits"]
    return iterate(k, s, lambda y, c: packed_remainder((y << bits) ^ c, bits, k["k"], k["poly"]))


def bernstein(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: ((y << k["shift"]) + y) ^ c)


def fnv1(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: (y * k["mul"]) ^ c)


def fnv1a(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: (y ^ c) * k["mul"])


def sax(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: y ^ ((y << k["left"]) + (y >> k["right"]) + c))


def sxx(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: y ^ (y << k["left"]) ^ (y >> k["right"]) ^ c)


def power_of_two(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: k["mul"] * y + c)


def cyclic_counter(k: Key, s: String) -> int:
    y = 0
    for _ in s:
        y = k.size - k["period"] if y == k.size - 1 else y + 1
    return y


def gear(k: Key, s: String) -> int:
    return iterate(k, s, lambda y, c: 2 * y + k.table[c])


def reflected(a: int, bits: int) -> int:
    return int(f"{a:0{bits}b}"[::-1], 2)


def crc(k: Key, s: String) -> int:
    """Williams's model, one bit at a time. The register itself is never reflected."""
    bits, y = k["bits"], k["init"]
    modulus = 1 << bits | k["poly"]
    order = range(8) if k["refin"] else range(7, -1, -1)
    for c in s:
        for i in order:
            y = (y << 1) ^ (c >> i & 1) << bits
            if y >> bits:
                y ^= modulus
    return (reflected(y, bits) if k.numbers.get("refout", k["refin"]) else y) ^ k["xorout"]


def fletcher_modulus(k: Key) -> int:
    return k.numbers.get("mod", (1 << k["bits"] // 2) - 1)


def fletcher(k: Key, s: String) -> int:
    half, mod = k["bits"] // 2, fletcher_modulus(k)
    b, a = divmod(k["init"], 1 << half)
    for c in values(k, s):
        a += c
        b += a
    return (b % mod) << half | a % mod


def karp_rabin(k: Key, s: String) -> int:
    y, t, mod = k["init"], k["t"], k["mod"]
    terms = [c + k["offset"] for c in values(k, s)]
    if k["ascending"]:
        power = 1
        for term in terms:
            y, power = (y + term * power) % mod, power * t % mod
    else:
        for term in terms:
            y = (t * y + term) % mod
    return y


def blocks(s: String) -> list[bytes]:
    """Pieces of 16 bytes, of which the last may be shorter."""
    return [bytes(s[at:at + 16]) for at in range(0, len(s), 16)]


def poly1305(k: Key, s: String) -> bytes:
    """RFC 8439, section 2.5."""
    r = int.from_bytes(k.secret[:16], "little") & 0x0ffffffc0ffffffc0ffffffc0fffffff
    pad = int.from_bytes(k.secret[16:], "little")
    y = 0
    for block in blocks(s):
        y = (y + int.from_bytes(block + b"\1", "little")) * r % (2**130 - 5)
    return ((y + pad) % (1 << 128)).to_bytes(16, "little")


def ghash(k: Key, s: String) -> bytes:
    """NIST SP 800-38D, section 6.4. A block's leftmost bit is its constant term."""
    def element(block: bytes) -> int:
        return reflected(int.from_bytes(block.ljust(16, b"\0"), "big"), 128)

    y, h = 0, element(k.secret)
    for block in blocks(s):
        y = binary_product(y ^ element(block), h, 128, 1 << 7 | 1 << 2 | 1 << 1 | 1)
    return reflected(y, 128).to_bytes(16, "big")


def polyval(k: Key, s: String) -> bytes:
    """RFC 8452, section 3. Each step multiplies by the key and by x^-128."""
    poly = 1 << 127 | 1 << 126 | 1 << 121 | 1
    x_to_minus_128 = 1 << 127 | 1 << 124 | 1 << 121 | 1 << 114 | 1
    y, h = 0, binary_product(int.from_bytes(k.secret, "little"), x_to_minus_128, 128, poly)
    for block in blocks(s):  # Little-endian, so a short block is already padded with zeros.
        y = binary_product(y ^ int.from_bytes(block, "little"), h, 128, poly)
    return y.to_bytes(16, "little")


class Table(Enum):
    """What indexes a family's table."""

    CHARACTER = auto()
    POSITION = auto()
    POSITION_AND_CHARACTER = auto()
    STATE = auto()
    STATE_PERMUTED = auto()


@dataclass(frozen=True)
class Family:
    function: Callable[[Key, String], Hash]
    # The partial specs that get vectors. The first must take the widest characters, since it gets
    # a long string at every width. A value of `random` is drawn once for the shape. A family that
    # has a plan in plans.py has no shapes.
    shapes: tuple[str, ...] = ()
    # Drawn afresh for each vector, as the table is.
    drawn: tuple[str, ...] = ()
    defaults: str = ""
    table: Table | None = None
    # The default alphabet of unsigned characters, if neither the state nor a table settles it.
    alphabet: int | None = None


WORDS = ("bits=64", "bits=61", "bits=32", "bits=13", "bits=8")
SIGNED = (*WORDS, "bits=64,signed=1", "bits=32,signed=1", "bits=13,signed=1")
BINARY_FIELDS = (*WORDS, "bits=64,poly=random", "bits=31,poly=random")
# The last prime has no special form, and its top bit is set so that sums overflow a word.
PRIMES = (2**17 - 1, 2**31 - 1, 2**32 - 5, 2**61 - 1, 2**64 - 59, 0xc96c5795d7870f75)
FIELDS = (*BINARY_FIELDS, *(f"p={p}" for p in PRIMES))
FIELDS_AND_INIT = (*FIELDS, "bits=33,init=random", "p=1000000007,init=random")
PEARSON = ("bits=8", "bits=10", "bits=7", "bits=4", "bits=1")
DIVISION = tuple(f"{shape},poly=random" for shape in (*WORDS, "bits=33,init=random"))
SHOUP = tuple(f"{shape},poly=random" for shape in (
    "bits=64,k=8", "bits=64,k=1", "bits=64,k=64", "bits=61,k=1", "bits=61,k=61",
    "bits=32,k=1", "bits=32,k=4", "bits=32,k=32", "bits=13,k=1", "bits=13,k=13",
    "bits=8,k=1", "bits=8,k=2", "bits=8,k=8", "bits=48,k=16,init=random", "bits=15,k=3"))
ONE_SHIFT = (*SIGNED, "bits=63,shift=62", "bits=31,shift=0", "bits=16,shift=63")
TWO_SHIFTS = (*SIGNED, "bits=63,left=1,right=62", "bits=31,left=7,right=0",
              "bits=16,left=63,right=3", "bits=24,left=3,right=63")

FAMILIES = {
    "cwpoly": Family(cwpoly, FIELDS_AND_INIT, ("t",), "init=1"),
    "cwpoly-zeta": Family(cwpoly_zeta, FIELDS_AND_INIT, ("t", "zeta"), "init=1"),
    "multilinear": Family(multilinear, FIELDS, table=Table.POSITION),
    "zobrist": Family(zobrist, WORDS, table=Table.POSITION_AND_CHARACTER),
    "tabulated": Family(tabulated, BINARY_FIELDS, ("init",), table=Table.CHARACTER),
    "shift-tabulated": Family(shift_tabulated, WORDS, ("init",), table=Table.CHARACTER),
    "pearson": Family(pearson, PEARSON, ("init",), table=Table.STATE_PERMUTED),
    "generalized-pearson": Family(pearson, PEARSON, ("init",), table=Table.STATE),
    "division": Family(division, DIVISION, defaults="init=1"),
    "shoup": Family(shoup, SHOUP, defaults="init=1"),
    "bernstein": Family(bernstein, ONE_SHIFT, ("init",), "shift=5"),
    "fnv1": Family(fnv1, SIGNED, ("mul", "init")),
    "fnv1a": Family(fnv1a, SIGNED, ("mul", "init")),
    "sax": Family(sax, TWO_SHIFTS, ("init",), "left=5,right=2"),
    "sxx": Family(sxx, TWO_SHIFTS, ("init",), "left=5,right=2"),
    "power-of-two": Family(power_of_two, SIGNED, ("mul", "init")),
    "cyclic-counter": Family(cyclic_counter, (*WORDS, "bits=3"), ("period",)),
    "gear": Family(gear, (*WORDS, "bits=33,init=random"), (), "init=0", Table.CHARACTER),
    "crc": Family(crc, defaults="init=0,refin=0,xorout=0", alphabet=256),
    "fletcher": Family(fletcher, defaults="init=0", alphabet=2**64),
    "karp-rabin": Family(karp_rabin, defaults="init=0,offset=0,ascending=0", alphabet=2**64),
    "poly1305": Family(poly1305, alphabet=256),
    "ghash": Family(ghash, alphabet=256),
    "polyval": Family(polyval, alphabet=256),
}
