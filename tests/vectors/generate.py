"""Checks the stored test vectors, then prints them followed by generated ones.

Run from the project root: python3 -m tests.vectors.generate tests/data/vectors.jsonl
"""

import argparse
import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from tests.vectors.cases import Case, SplitMix64
from tests.vectors.definitions import FAMILIES, Hash
from tests.vectors.plans import PLANS, SPELLINGS, preset_cases
from tests.vectors.shapes import shaped_cases, wide_signed_cases
from tests.vectors.specs import PRESETS, evaluate, number, parse


def written(value: Hash) -> str:
    return value.hex() if isinstance(value, bytes) else hex(value)


def vectors(rng: SplitMix64, name: str, cases: Iterable[Case]) -> Iterator[str]:
    for case in cases:
        spec = f"{name}:{case.shape}" if case.shape else name
        s = case.string(rng, parse(spec)[1]["alphabet"])
        value = written(evaluate(spec, s))
        yield json.dumps({"spec": spec, "chars": list(map(hex, s)), "hash": value})


def generated() -> Iterator[str]:
    for name, family in FAMILIES.items():
        rng = SplitMix64(name)
        cases = shaped_cases(rng, family) if family.shapes else PLANS[name](rng)
        yield from vectors(rng, name, cases)
        yield from vectors(rng, name, wide_signed_cases(rng, family))
        yield from vectors(rng, name, SPELLINGS.get(name, ()))
    for name in PRESETS:
        yield from vectors(SplitMix64(name), name, preset_cases(name))


def fault(line: str) -> str | None:
    try:
        stored = json.loads(line)
        value = evaluate(stored["spec"], [number(c) for c in stored["chars"]])
        read = bytes.fromhex if isinstance(value, bytes) else number
        if value != read(stored["hash"]):
            return f"stored {stored['hash']}, but the definition gives {written(value)}"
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
    lines += generated()
    # Bytes, so that line ends are the same on every platform.
    sys.stdout.buffer.writelines(f"{line}\n".encode() for line in lines)
    return 0


if __name__ == "__main__":
    sys.exit(main())
