"""Polynomials over GF(2) and GF(2^k), packed into integers with the constant term lowest."""

from collections.abc import Iterator
from functools import cache, lru_cache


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
