"""Finds the certificates of the paper's open problem, and rewrites stored.c. Needs SciPy.

Run from the project root: /usr/bin/python3 -B -m fuzz.paper.claims.certificates.generator.generate
"""

import argparse
import subprocess
from pathlib import Path

from fuzz.paper.claims.certificates.generator import search

STORED = Path(__file__).resolve().parents[1] / "stored.c"
HEADER = """/* Written by generator/generate.py. Do not edit. */
#include "fuzz/paper/claims/certificates/certificate.h"
#include "fuzz/support/memory.h"
"""


def array(declaration: str, items: list[str]) -> str:
    return "\n".join([f"{declaration}[] = {{", *(f"{{{item}}}," for item in items), "};\n"])


def certificates(name: str, by_length: dict[int, tuple[search.Family, search.Dual]]) -> str:
    arrays, rows = [], []
    for longest, (family, dual) in by_length.items():
        members = [f'{{{", ".join(map(str, t))}}}, "{weight}"' for t, weight in family.items()]
        pairs = [f'"{first}", "{second}", "{weight}"' for (first, second), weight in dual.items()]
        fields = []
        for kind, items in (("member", members), ("pair", pairs)):
            if items:
                symbol = f"{name}_{kind}s_{longest}"
                arrays.append(array(f"static const weighted_{kind} {symbol}", items))
                fields += [f".{kind}s = {symbol}", f".{kind}_count = COUNT_OF({symbol})"]
        rows.append(", ".join(fields))
    return "\n".join([*arrays, array(f"const certificate {name}_certificates", [*rows, "0"])])


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    family = search.independent_family(search.Problem(bits=3, longest=4, permuting=True))
    at_2 = {longest: search.Problem(bits=2, longest=longest) for longest in (2, 3, 4)}
    parts = [
        HEADER,
        certificates("independence", {4: (family, {})}),
        certificates("obstacle", {3: ({}, search.obstacle(at_2[3]))}),
        certificates("optimum", {n: search.optimum(problem) for n, problem in at_2.items()}),
    ]
    formatter = ["clang-format", f"--assume-filename={STORED}"]
    STORED.write_text(subprocess.check_output(formatter, input="\n".join(parts), text=True))


if __name__ == "__main__":
    main()
