"""The cases of a family that lists its shapes, and whose characters are as wide as its state."""

from collections.abc import Iterator

from tests.vectors.cases import EDGES, LONG, LONGER, MEDIUM, SHORT, WIDTHS, Case, SplitMix64
from tests.vectors.definitions import PRIMES, Family, Key, Table
from tests.vectors.polynomials import irreducible
from tests.vectors.specs import number, settings


def draw(rng: SplitMix64, parameter: str, key: Key) -> str:
    if parameter == "poly":
        # A constant term of 0 is irreducible at degree 1, but forgets all but the last character.
        value, k = 0, key.numbers.get("k", 1)
        while not (value % (1 << k) and irreducible(key["bits"], k, value)):
            value = rng.below(key.size)
    elif parameter == "mul":
        # An even multiplier forgets the start of a long string.
        value = rng.below(key.size) | 1
    elif parameter == "t":
        value = 1 + rng.below(key.size - 1)
    elif parameter == "period":
        value = 1 + rng.below(key.size)
    else:
        value = rng.below(key.size)
    return hex(value)


def known(shape: str) -> Key:
    """The parameters that a shape settles."""
    return Key({name: number(v) for name, v in settings(shape).items() if v != "random"}, ())


def settle(rng: SplitMix64, shape: str) -> str:
    """Done once for a shape, because an irreducible polynomial is slow to find."""
    return ",".join(f"{name}={draw(rng, name, known(shape)) if value == 'random' else value}"
                    for name, value in settings(shape).items())


def draw_table(rng: SplitMix64, table: Table, size: int, length: int) -> str:
    alphabet = None
    if table is Table.CHARACTER:
        count = alphabet = 256 if length >= MEDIUM or rng.below(4) == 0 else 2 + rng.below(62)
    elif table is Table.POSITION_AND_CHARACTER:
        rows = max(length, 1)
        # This table grows with the string, and would otherwise fill most of the output.
        alphabet = next((n for n in (256, 5, 3) if n * rows <= 2048), 2)
        count = alphabet * rows
    elif table is Table.POSITION:
        # Some tables end with the string, to catch a read past the end, and some have room left.
        count = 1 + max(length, 1) + rng.below(2)
    else:
        count = size
    entries = (rng.permutation(size) if table is Table.STATE_PERMUTED
               else [rng.below(size) for _ in range(count)])
    return (f"alphabet={alphabet}," if alphabet else "") + "table=" + "/".join(map(hex, entries))


def cases(rng: SplitMix64, shapes: list[str]) -> Iterator[Case]:
    for width, length in zip(WIDTHS, (LONGER, LONG, LONGER, LONG)):
        yield Case(shapes[0], width, length)
    for shape in shapes:
        key = known(shape)
        largest = 255 if key.numbers.get("signed") else key.size - 1
        # Characters wider than the state would only repeat the last of these widths.
        widths = [width for width in WIDTHS if width == 8 or largest >> width // 2]
        for width in widths:
            yield Case(shape, width, SHORT)
        yield Case(shape, widths[0], rng.below(3))
        if "p" in key.numbers:
            # Large characters are the ones that overflow a sum whose reduction is put off.
            yield Case(shape, widths[-1], 2 * MEDIUM + 1, largest=True)
            yield Case(shape, widths[-1], LONGER if key["p"] in PRIMES else MEDIUM)
            continue
        yield Case(shape, widths[-1], SHORT, largest=True)
        if shape != shapes[0]:
            # Long strings take most of the space, so only whole words get another.
            length = LONGER if key["bits"] in (32, 64) else MEDIUM
            yield Case(shape, widths[rng.below(len(widths))], length)
    order = rng.permutation(len(shapes))
    for i, length in enumerate(EDGES):
        width = WIDTHS[rng.below(len(WIDTHS))]
        yield Case(shapes[order[i % len(shapes)]], width, length, largest=rng.below(8) == 0)


def with_key(rng: SplitMix64, family: Family, case: Case) -> Case:
    """Draws the parameters that the case's shape leaves open."""
    key = known(case.shape)
    parts = [case.shape, *(f"{p}={draw(rng, p, key)}" for p in family.drawn)]
    if family.table:
        parts.append(draw_table(rng, family.table, key.size, case.length))
    return case._replace(shape=",".join(parts))


def shaped_cases(rng: SplitMix64, family: Family) -> Iterator[Case]:
    for case in cases(rng, [settle(rng, shape) for shape in family.shapes]):
        yield with_key(rng, family, case)


def wide_signed_cases(rng: SplitMix64, family: Family) -> Iterator[Case]:
    """Signs taken from 16 and 32 bits, in states wider and narrower than a character."""
    if not any("signed" in settings(shape) for shape in family.shapes):
        return
    for signed in (16, 32):
        word, sign = f"bits=64,signed={signed}", 1 << (signed - 1)
        for case in (
                Case(word, signed, LONGER),
                # These characters have no sign bit, though their own top bit may be set.
                Case(word, signed // 2, MEDIUM),
                *(Case(word, signed, SHORT, repeated=c) for c in (sign - 1, sign, 2 * sign - 1)),
                *(Case(f"bits={bits},signed={signed}", signed, MEDIUM) for bits in (61, 32, 13))):
            yield with_key(rng, family, case)
