"""Checks the stored test vectors, then prints them followed by generated ones.

Run from the project root: python3 -m tests.vectors.generate tests/data/vectors.jsonl
"""

import argparse
import json
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tests.vectors.definitions import (
    FAMILIES, PRESETS, PRIMES, Family, Key, Table, evaluate, irreducible, number, parse, settings)

WIDTHS = (8, 16, 32, 64)
# The core changes course at these block sizes.
EDGES = tuple((1 << log) + offset for log in range(2, 12) for offset in (-1, 0, 1))
# Low bits that are all set make a string use every smaller block, and a tail.
SHORT, MEDIUM, LONG, LONGER = 63, 255, 4095, 4096 + 255


class SplitMix64:
    """Used because `random` does not promise the same draws in every version of Python."""

    def __init__(self, name: str) -> None:
        # A stream for each name, so that a new family leaves the others' vectors as they are.
        self.state = zlib.crc32(name.encode())

    def word(self) -> int:
        z = self.state = (self.state + 0x9e3779b97f4a7c15) % 2**64
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9 % 2**64
        z = (z ^ z >> 27) * 0x94d049bb133111eb % 2**64
        return z ^ z >> 31

    def below(self, bound: int) -> int:
        mask = (1 << (bound - 1).bit_length()) - 1
        while (value := self.word() & mask) >= bound:
            pass
        return value

    def permutation(self, size: int) -> list[int]:
        values = list(range(size))
        for i in range(size - 1, 0, -1):
            j = self.below(i + 1)
            values[i], values[j] = values[j], values[i]
        return values


class Case(NamedTuple):
    shape: str
    width: int
    length: int
    largest: bool = False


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


def vector(rng: SplitMix64, spec: str, case: Case) -> str:
    bound = min(parse(spec)[1]["alphabet"], 1 << case.width)
    s = [bound - 1 if case.largest else rng.below(bound) for _ in range(case.length)]
    return json.dumps({"spec": spec, "chars": list(map(hex, s)), "hash": hex(evaluate(spec, s))})


def family_vectors(name: str, family: Family) -> Iterator[str]:
    rng = SplitMix64(name)
    for case in cases(rng, [settle(rng, shape) for shape in family.shapes]):
        key = known(case.shape)
        parts = [case.shape, *(f"{p}={draw(rng, p, key)}" for p in family.drawn)]
        if family.table:
            parts.append(draw_table(rng, family.table, key.size, case.length))
        yield vector(rng, f"{name}:{','.join(parts)}", case)


def preset_vectors(name: str) -> Iterator[str]:
    rng = SplitMix64(name)
    for case in (Case("", 8, MEDIUM), Case("", 16, SHORT), Case(":signed=1", 8, MEDIUM),
                 Case(":bits=8", 8, SHORT)):
        yield vector(rng, name + case.shape, case)


def fault(line: str) -> str | None:
    try:
        stored = json.loads(line)
        value = evaluate(stored["spec"], [number(c) for c in stored["chars"]])
        if value != number(stored["hash"]):
            return f"stored {stored['hash']}, but the definition gives {value:#x}"
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        return f"cannot be recomputed: {type(error).__name__}: {error}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stored", metavar="STORED", type=Path, help="the path of vectors.jsonl")
    path = parser.parse_args().stored
    try:
        lines = path.read_text(encoding="utf-8").splitlines()
    except (OSError, UnicodeError) as error:
        parser.error(f"cannot read {path}: {error}")
    for line_number, line in enumerate(lines, 1):
        if message := fault(line):
            print(f"{path}: line {line_number}: {message}", file=sys.stderr)
            return 1
    for name, family in FAMILIES.items():
        lines += family_vectors(name, family)
    for name in PRESETS:
        lines += preset_vectors(name)
    # Bytes, so that line ends are the same on every platform.
    sys.stdout.buffer.writelines(f"{line}\n".encode() for line in lines)
    return 0


if __name__ == "__main__":
    sys.exit(main())
