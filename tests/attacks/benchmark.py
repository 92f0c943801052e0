#!/usr/bin/env python3
"""Times `collide` beside its goals: tests/attacks/benchmark.py PATH/TO/iterhash [--long]"""

import subprocess
import sys
import time

PRESETS = "java", "gcc4", "djb2", "sdbm", "cdb", "fnv1-32", "fnv1a-32"
CRCS = "crc-16/xmodem", "crc32", "crc-64/xz"
POLYNOMIALS = (
    "cwpoly:p=2305843009213693951,seed=1",
    "cwpoly:p=18446744073709551557,seed=1",
    "cwpoly:bits=64,seed=1",
    "power-of-two:bits=64,seed=1",
)
GOALS: list[tuple[str, float]] = [
    *[(f"{preset} --charset lower", 1) for preset in PRESETS],
    *[(f"{spec} --charset lower --length 32", 1) for spec in POLYNOMIALS],
    ("fnv1a-64 --charset lower", 60),
    ("karp-rabin:mod=1e9+7,t=31 karp-rabin:mod=998244353,t=37 --charset lower --length 32", 1),
    ("karp-rabin:mod=2^61-1,t=131 karp-rabin:mod=2^61-31,t=137 --charset lower", 5),
    *[(f"{preset} --target 0x1234 --charset lower", 0.1) for preset in CRCS],
    ("java --count 1000000 --raw", 2),
    ("java --count 1000000 --json", 2),
]
LONG_GOALS: list[tuple[str, float]] = [("fnv1a-64 --attack birthday", 60)]


def seconds_for(program: str, arguments: str) -> float:
    start = time.monotonic()
    subprocess.run([program, "collide", *arguments.split()], stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - start


def main(program: str, goals: list[tuple[str, float]]) -> None:
    print(f"{'collide':<84} {'seconds':>7} {'goal':>5}")
    for arguments, goal in goals:
        seconds = seconds_for(program, arguments)
        print(f"{arguments:<84} {seconds:7.3f} {goal:5}{'' if seconds < goal else '  missed'}")


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--long"]):
        sys.exit(__doc__)
    main(sys.argv[1], LONG_GOALS if sys.argv[2:] else GOALS)
