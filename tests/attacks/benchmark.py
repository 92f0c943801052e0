#!/usr/bin/env python3
"""Times `collide` beside its goals: tests/attacks/benchmark.py PATH/TO/iterhash [--long]"""

import subprocess
import sys
import time

PRESETS = "java", "gcc4", "djb2", "sdbm", "cdb", "fnv1-32", "fnv1a-32"
POLYNOMIALS = (
    "cwpoly:p=2305843009213693951,seed=1",
    "cwpoly:p=18446744073709551557,seed=1",
    "cwpoly:bits=64,seed=1",
    "power-of-two:bits=64,seed=1",
)
GOALS = [
    *[(f"{preset} --charset lower", 1) for preset in PRESETS],
    *[(f"{spec} --charset lower --length 32", 1) for spec in POLYNOMIALS],
    ("fnv1a-64 --charset lower", 60),
    ("java --count 1000000 --raw", 2),
    ("java --count 1000000 --json", 2),
]
LONG_GOALS = [("fnv1a-64 --attack birthday", 60)]


def seconds_for(program: str, arguments: str) -> float:
    start = time.monotonic()
    subprocess.run([program, "collide", *arguments.split()], stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - start


def main(program: str, goals: list[tuple[str, int]]) -> None:
    print(f"{'collide':<66} {'seconds':>7} {'goal':>5}")
    for arguments, goal in goals:
        seconds = seconds_for(program, arguments)
        print(f"{arguments:<66} {seconds:7.3f} {goal:5}{'' if seconds < goal else '  missed'}")


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--long"]):
        sys.exit(__doc__)
    main(sys.argv[1], LONG_GOALS if sys.argv[2:] else GOALS)
