"""The cases of the presets, and of the families whose hard cases no list of shapes describes."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle, product
from math import gcd

from tests.vectors.cases import EDGES, LONG, LONGER, MEDIUM, SHORT, WIDTHS, Case, SplitMix64
from tests.vectors.definitions import fletcher_modulus
from tests.vectors.specs import PRESETS, number, parse

# Sums of bytes overflow 32 bits after 5,552 characters (zlib's NMAX), or 5,802 modulo 255.
OVERFLOWING = 8192 + 255
SIGNS = ((1, 8), (16, 16), (32, 32))  # each value of `signed`, and the width of its characters

CRC_SIZES = (1, 3, 5, 7, 8, 12, 16, 24, 31, 32, 40, 63, 64)


def crc_cases(rng: SplitMix64) -> Iterator[Case]:
    def shape(bits: int, poly: int, reflection: str) -> str:
        init, xorout = rng.below(1 << bits), rng.below(1 << bits)
        return f"bits={bits},poly={poly:#x},init={init:#x},{reflection},xorout={xorout:#x}"

    def odd(bits: int) -> int:
        return rng.below(1 << bits) | 1

    reflections = [f"refin={refin},refout={refout}" for refin, refout in product((0, 1), repeat=2)]
    edges = cycle(EDGES)
    for i, bits in enumerate(CRC_SIZES):
        for reflection in reflections:
            yield Case(shape(bits, odd(bits), reflection), 8, next(edges))
        # From here on, refout is left to follow refin.
        this, other = f"refin={i % 2}", f"refin={1 - i % 2}"
        yield Case(shape(bits, odd(bits), this), 8, LONGER)
        # x divides the first two moduli, and x + 1 divides x^bits + 1.
        yield Case(shape(bits, odd(bits) - 1, this), 8, SHORT)
        yield Case(shape(bits, odd(bits) - 1, other), 8, 2 * MEDIUM + 1)
        yield Case(shape(bits, 1, other), 8, MEDIUM, largest=True)
        # So short that init is still in the register.
        yield Case(shape(bits, odd(bits), reflections[i % 4]), 8, i % 3)
    for bits in (5, 32, 64):
        yield Case(f"bits={bits},poly={odd(bits):#x}", 8, LONG)
    # Some processors have an instruction for these two.
    for poly, refin in product((0x04c11db7, 0x1edc6f41), (0, 1)):
        yield Case(shape(32, poly, f"refin={refin},refout={1 - refin}"), 8, MEDIUM)


FLETCHER_COMMON = ("bits=16", "bits=32", "bits=64", "bits=32,mod=65521", "bits=64,mod=2^32")
FLETCHER_SHAPES = (*FLETCHER_COMMON, "bits=4", "bits=26", "bits=62", "bits=64,mod=65521",
                   "bits=16,mod=256", "bits=32,mod=3", "bits=2,mod=2")


def fullest(spec: str) -> str:
    """The init of a Fletcher sum whose halves are both mod - 1."""
    key = parse(spec)[1]
    half = fletcher_modulus(key) - 1
    return f"init={half << key['bits'] // 2 | half:#x}"


def run_length(width: int) -> int:
    return OVERFLOWING if width == 8 else LONGER


def fletcher_cases(rng: SplitMix64) -> Iterator[Case]:
    def size(shape: str) -> int:
        return parse(f"fletcher:{shape}")[1].size

    def drawn(shape: str) -> str:
        return f"{shape},init={rng.below(size(shape)):#x}"

    def full(shape: str) -> str:
        return f"{shape},{fullest(f'fletcher:{shape}')}"

    for shape, width in product(FLETCHER_COMMON, WIDTHS):
        yield Case(full(shape), width, run_length(width), largest=True)
    for shape, width in zip(FLETCHER_SHAPES, cycle(WIDTHS)):
        yield Case(shape, width, SHORT)
        # The halves of init are reduced even if no character follows.
        yield Case(f"{shape},init={size(shape) - 1:#x}", 8, 0)
        if shape not in FLETCHER_COMMON:
            yield Case(full(shape), width, MEDIUM, largest=True)
    for length, shape in zip(EDGES, cycle(FLETCHER_SHAPES)):
        yield Case(drawn(shape), WIDTHS[rng.below(len(WIDTHS))], length)
    for shape, width in zip(FLETCHER_COMMON, cycle(WIDTHS)):
        yield Case(drawn(shape), width, LONGER)
    for signed, width in SIGNS:
        for shape in (*FLETCHER_COMMON, "bits=32,mod=3"):
            yield Case(drawn(f"{shape},signed={signed}"), width, MEDIUM)
        shape, sign = f"bits=32,mod=65521,signed={signed}", 1 << (width - 1)
        # The sums go as high and as low as they can.
        yield Case(full(shape), width, run_length(width), repeated=sign - 1)
        yield Case(shape, width, run_length(width), repeated=sign)
        yield Case(full(shape), width, MEDIUM, largest=True)
        yield Case(drawn(shape), max(width // 2, 8), SHORT)


KARP_RABIN_MODULI = (
    "1e9+7", "2^61-1", "2^64-59", "101",  # primes
    "1e9", "1e18", "2^32+1", "2^63+1", "2^64-1",  # composites
    "2^32", "2^64", "2", "6")
OFFSETS = (0, -96, 1, -1, 0, 2**63 - 1, -2**63 + 1)


def karp_rabin_cases(rng: SplitMix64) -> Iterator[Case]:
    offsets = cycle(OFFSETS)

    def shape(mod: str, ascending: int, t_below: int = 2**64) -> str:
        # A t that shares a factor with the modulus may forget one end of a long string.
        while gcd(t := rng.below(t_below), number(mod)) != 1:
            pass
        init = rng.below(number(mod))
        return f"mod={mod},t={t:#x},init={init:#x},offset={next(offsets)},ascending={ascending}"

    edges = cycle(EDGES)
    for i, mod in enumerate(KARP_RABIN_MODULI):
        top = number(mod) - 1
        for ascending in (0, 1):
            yield Case(shape(mod, ascending), WIDTHS[rng.below(len(WIDTHS))], next(edges))
            signed, width = SIGNS[(i + ascending) % len(SIGNS)]
            yield Case(f"{shape(mod, ascending)},signed={signed}", width, MEDIUM)
            # The largest operands, but for t = -1, under which equal characters would cancel.
            yield Case(f"mod={mod},t={max(top - 1, 1)},init={top},offset=1,ascending={ascending}",
                       64, SHORT, largest=True)
        yield Case(shape(mod, i // 4 % 2, t_below=top + 1), WIDTHS[i % 4], LONGER)
        yield Case(shape(mod, i % 2), 64, i % 3)
        yield Case(f"mod={top + 1},t=131", 8, SHORT)
    for t, ascending in product((0, 1, 10**9), (0, 1)):
        yield Case(f"mod=1e9,t={t},init=5,offset=-96,ascending={ascending}", 8, SHORT)
    yield Case("mod=0x10000000000000000,t=256", 16, SHORT)


BLOCK_LENGTHS = (
    0, 1, *(edge + offset for edge in (16, 32, 48, 64, 128, 256, 512, 1024, 2048)
            for offset in (-1, 0, 1)), 4097, LONGER)


def block_cases(rng: SplitMix64, key_size: int) -> Iterator[Case]:
    for length, largest in product(BLOCK_LENGTHS, (False, True)):
        for key in (bytes(rng.below(256) for _ in range(key_size)), b"\xff" * key_size):
            yield Case(f"key={key.hex()}", 8, length, largest)


def poly1305_cases(rng: SplitMix64) -> Iterator[Case]:
    yield from block_cases(rng, 32)
    # These reach 2^130 - 2, which fits 130 bits but is above the prime.
    for (r, length), pad in product(((1, 32), (2, 16)), ("00", "ff")):
        yield Case(f"key={r.to_bytes(16, 'little').hex()}{pad * 16}", 8, length, largest=True)


PLANS: dict[str, Callable[[SplitMix64], Iterator[Case]]] = {
    "crc": crc_cases,
    "fletcher": fletcher_cases,
    "karp-rabin": karp_rabin_cases,
    "poly1305": poly1305_cases,
    "ghash": partial(block_cases, key_size=16),
    "polyval": partial(block_cases, key_size=16),
}

# Numbers written as powers, beside hex numbers whose `e` is only a digit.
SPELLINGS = {
    "cwpoly": (Case("p=1e9+7,t=1e6+3", 16, SHORT), Case("p=2^61-1,t=2^32+15", 64, SHORT),
               Case("p=2^64-59,t=1e19,init=2^63", 64, SHORT)),
    "power-of-two": (Case("bits=64,mul=1e9+7,init=2^64-1", 8, SHORT),
                     Case("bits=32,mul=0x1e9,init=1e9-1", 8, SHORT)),
}


def preset_cases(name: str) -> Iterator[Case]:
    family = PRESETS[name][0]
    if family == "crc":
        yield from (Case("", 8, length) for length in (0, 1, SHORT, MEDIUM, LONGER))
        yield Case("", 8, MEDIUM, largest=True)
        yield Case("init=0,xorout=0", 8, SHORT)
    elif family == "fletcher":
        yield from (Case("", width, MEDIUM) for width in WIDTHS)
        yield from (Case("", 8, 0), Case("", 8, LONGER), Case("signed=1", 8, MEDIUM))
        yield Case(fullest(name), 8, OVERFLOWING, largest=True)
    else:
        yield from (Case("", 8, MEDIUM), Case("", 16, SHORT), Case("signed=1", 8, MEDIUM),
                    Case("bits=8", 8, SHORT), Case("signed=16", 16, SHORT))
