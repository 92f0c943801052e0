"""The families and presets of the manual, on plain integers.

This shares nothing with the core or the reference, so that one misreading cannot pass in all three.
A new family is one function and one row of FAMILIES.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache

String = Sequence[int]


def remainder(a: int, modulus: int) -> int:
    """a modulo `modulus` in GF(2)[x]."""
    length = modulus.bit_length()
    while (excess := a.bit_length() - length) >= 0:
        a ^= modulus << excess
    return a


def binary_product(a: int, b: int, bits: int, poly: int) -> int:
    """a*b in GF(2)[x], modulo x^bits + poly."""
    product = 0
    while b:
        lowest = b & -b
        product ^= a * lowest
        b ^= lowest
    return remainder(product, 1 << bits | poly)


def coefficients(a: int, k: int) -> Iterator[tuple[int, int]]:
    """The bit offset and value of each coefficient of a packed polynomial over GF(2^k)."""
    return ((at, (a >> at) % (1 << k)) for at in range(0, a.bit_length(), k))


@lru_cache(maxsize=1024)  # Long division asks for the same multiples of the modulus throughout.
def scaled(a: int, factor: int, k: int) -> int:
    """The polynomial a times an element of GF(2^k)."""
    return sum(binary_product(c, factor, k, default_poly(k)) << at for at, c in coefficients(a, k))


def packed_remainder(a: int, bits: int, k: int, poly: int) -> int:
    """a in GF(2^k)[x], modulo x^(bits/k) + poly."""
    while a >> bits:
        at = (a.bit_length() - 1) // k * k
        a ^= scaled(1 << bits | poly, a >> at, k) << (at - bits)
    return a


def packed_product(a: int, b: int, bits: int, k: int, poly: int) -> int:
    """a*b in GF(2^k)[x], modulo x^(bits/k) + poly."""
    if k == 1:  # Much faster, and the default polynomial of GF(2^k) is itself found with k = 1.
        return binary_product(a, b, bits, poly)
    product = 0
    for at, c in coefficients(b, k):
        product ^= scaled(a, c, k) << at
    return packed_remainder(product, bits, k, poly)


def irreducible(bits: int, k: int, poly: int) -> bool:
    """Rabin's test of x^(bits/k) + poly over GF(2^k)."""
    def power(a: int, exponent: int) -> int:
        result = a
        for digit in f"{exponent:b}"[1:]:
            result = packed_product(result, result, bits, k, poly)
            if digit == "1":
                result = packed_product(result, a, bits, k, poly)
        return result

    degree, x = bits // k, 1 << k
    if degree == 1:
        return True
    # Past the first condition the ring is a product of subfields of GF(2^bits), so a power tells
    # whether an element is a unit and no gcd is needed.
    return power(x, 1 << bits) == x and all(
        power(power(x, 1 << k * d) ^ x, (1 << bits) - 1) == 1
        for d in range(1, degree) if degree % d == 0)


@cache
def default_poly(bits: int) -> int:
    return next(poly for poly in range(1, 1 << bits, 2) if irreducible(bits, 1, poly))


@dataclass(frozen=True)
class Key:
    """The parameters of one hash function."""

    numbers: dict[str, int]
    table: Sequence[int]

    def __getitem__(self, name: str) -> int:
        return self.numbers[name]

    @property
    def size(self) -> int:
        """The number of states."""
        return self["p"] if "p" in self.numbers else 1 << self["bits"]

    def multiply_add(self, a: int, b: int, c: int) -> int:
        """a*b + c in the field."""
        if "p" in self.numbers:
            return (a * b + c) % self["p"]
        poly = self["poly"] if "poly" in self.numbers else default_poly(self["bits"])
        return binary_product(a, b, self["bits"], poly) ^ c


def iterate(k: Key, s: String, step: Callable[[int, int], int]) -> int:
    y, size, signed = k["init"], k.size, k.numbers.get("signed", 0)
    for c in s:
        y = step(y, c - 256 if signed and c >= 128 else c) % size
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


class Table(Enum):
    """What indexes a family's table."""

    CHARACTER = auto()
    POSITION = auto()
    POSITION_AND_CHARACTER = auto()
    STATE = auto()
    STATE_PERMUTED = auto()


@dataclass(frozen=True)
class Family:
    function: Callable[[Key, String], int]
    # The partial specs that get vectors. The first must take the widest characters, since it gets
    # a long string at every width. A value of `random` is drawn once for the shape.
    shapes: tuple[str, ...]
    # Drawn afresh for each vector, as the table is.
    drawn: tuple[str, ...] = ()
    defaults: str = ""
    table: Table | None = None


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
}

FNV_32 = "bits=32,mul=0x1000193,init=0x811c9dc5"
FNV_64 = "bits=64,mul=0x100000001b3,init=0xcbf29ce484222325"
PRESETS = {
    "java": ("power-of-two", "bits=32,mul=31,init=0"),
    "gcc4": ("power-of-two", "bits=32,mul=5,init=0"),
    "djb2": ("power-of-two", "bits=32,mul=33,init=5381"),
    "sdbm": ("power-of-two", "bits=32,mul=65599,init=0"),
    "cdb": ("bernstein", "bits=32,shift=5,init=5381"),
    "fnv1-32": ("fnv1", FNV_32),
    "fnv1-64": ("fnv1", FNV_64),
    "fnv1a-32": ("fnv1a", FNV_32),
    "fnv1a-64": ("fnv1a", FNV_64),
}


def settings(text: str) -> dict[str, str]:
    return dict(item.split("=") for item in text.split(",") if item)


def number(text: str) -> int:
    return int(text, 16 if text.startswith("0x") else 10)


def parse(spec: str) -> tuple[Family, Key]:
    """Reads a spec that has neither `seed` nor `@FILE`."""
    name, _, text = spec.lower().replace("_", "-").partition(":")
    name, preset = PRESETS.get(name, (name, ""))
    family, given = FAMILIES[name], settings(text)
    values = settings(family.defaults) | settings(preset) | given
    table = [number(entry) for entry in values.pop("table", "").split("/") if entry]
    key = Key({parameter: number(value) for parameter, value in values.items()}, table)
    for constant in {"mul", "init"} & (settings(preset).keys() - given.keys()):
        key.numbers[constant] %= key.size
    key.numbers.setdefault("alphabet", default_alphabet(family, key))
    return family, key


def default_alphabet(family: Family, key: Key) -> int:
    if family.table is Table.CHARACTER:
        return len(key.table) or 256
    if family.table is Table.POSITION_AND_CHARACTER:
        return len(key.table) // key["length"] if key.table and "length" in key.numbers else 256
    return 256 if key.numbers.get("signed") else key.size


def evaluate(spec: str, s: String) -> int:
    family, key = parse(spec)
    if s and not 0 <= min(s) <= max(s) < key["alphabet"]:
        raise ValueError("a character is outside the alphabet")
    return family.function(key, s)
