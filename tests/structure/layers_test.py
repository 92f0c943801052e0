"""Includes run one way, and only the places that define a family may tell it from the others."""

import collections
import graphlib
import pathlib
import re
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]

# Lowest first. A folder may include itself and those before it.
LAYERS = """core/include core/base core/text core/field core/kernels core/families core/spec
    core/hashing core/operations reference fuzz/support fuzz/models fuzz/cases fuzz/paper
    fuzz/running fuzz/check fuzz/programs cli""".split()
FORBIDDEN = {("fuzz/running", "fuzz/paper")}
CORE_INTERFACES = {"core/text/text.h", "core/kernels/limits.h", "core/hashing/routines.h"}
# Each of these headers gives its folder's types to all, and its source file drives them.
ENTRY_POINTS = """fuzz/check/check.c fuzz/check/diagnose/diagnose.c fuzz/paper/attacks/attacks.c
    fuzz/paper/claims/claims.c fuzz/running/campaign/campaign.c fuzz/running/engine/engine.c
    reference/exact/exact.c""".split()
ENTRIES = {"main", "LLVMFuzzerInitialize", "LLVMFuzzerTestOneInput"}
DEFINITION = r"^(?!(?:\w+ )?static|ITERHASH_INLINE)\w[^(;=\n]*[ *](\w+)\([^;{]*\{"
KNOW_FAMILIES = ("core/", "reference/", "fuzz/models/", "fuzz/paper/attacks/constructions/",
                 "fuzz/paper/claims/")

SOURCES = {
    str(path.relative_to(ROOT)): path.read_text()
    for top in ("core", "reference", "fuzz", "cli")
    for path in sorted((ROOT / top).rglob("*.[ch]"))
}


def includes(sources):
    for name, text in sources.items():
        for header in re.findall(r'^\s*#\s*include "(.*)"', text, re.M):
            yield name, "core/include/" + header if header.startswith("iterhash/") else header


def layer(name):
    return next(folder for folder in LAYERS if name.startswith(folder + "/"))


def upward_includes(sources):
    return [
        (name, header)
        for name, header in includes(sources)
        if LAYERS.index(layer(header)) > LAYERS.index(layer(name))
        or (layer(name), layer(header)) in FORBIDDEN
        or header.startswith("core/") and not name.startswith("core/")
        and layer(header) != "core/include" and header not in CORE_INTERFACES
    ]


def circle(sources):
    """Among modules, each of which is a source file with the header of the same name."""
    graph = graphlib.TopologicalSorter()
    for name, header in includes(sources):
        if name[:-2] != header[:-2] and name not in ENTRY_POINTS:
            graph.add(name[:-2], header[:-2])
    try:
        graph.prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def naming_a_family(sources):
    rows = re.findall(r"ROW\((\w+), (\w+)\)", sources["core/include/iterhash/params.h"])
    names = "|".join(f"{constant}|{stem}_model" for constant, stem in rows)
    return [
        name
        for name, text in sources.items()
        if not name.startswith(KNOW_FAMILIES) and re.search(rf"\b({names})\b", text)
    ]


def defined_twice(sources):
    """The linker takes one of two functions of a name from its archives, and says nothing."""
    homes = collections.defaultdict(set)
    for name, text in sources.items():
        # The core's kernels define the same names once for each processor.
        if name.endswith(".c") and not name.startswith("core/kernels/"):
            for function in re.findall(DEFINITION, text, re.M):
                homes[function].add(name)
    return sorted(name for name, files in homes.items() if len(files) > 1 and name not in ENTRIES)


def with_line(name, line):
    return {**SOURCES, name: f"{SOURCES[name]}{line}\n"}


class LayersTest(unittest.TestCase):
    def test_no_folder_includes_one_above_it(self):
        self.assertEqual(upward_includes(SOURCES), [])
        for name, header in (
            ("core/field/prime.c", "core/kernels/backend.h"),
            ("fuzz/running/replay/triage.c", "fuzz/paper/hunts/hunts.h"),
            ("cli/main.c", "core/field/prime.h"),
        ):
            planted = with_line(name, f'#include "{header}"')
            self.assertEqual(upward_includes(planted), [(name, header)])

    def test_no_modules_include_each_other(self):
        self.assertIsNone(circle(SOURCES))
        self.assertTrue(circle(with_line("fuzz/models/ring.c", '#include "fuzz/models/step.h"')))

    def test_other_code_asks_the_model_and_names_no_family(self):
        self.assertEqual(naming_a_family(SOURCES), [])
        for line in ("ITERHASH_SAX", "&sax_model"):
            self.assertEqual(naming_a_family(with_line("cli/main.c", line)), ["cli/main.c"])

    def test_no_two_files_define_a_function_of_one_name(self):
        self.assertEqual(defined_twice(SOURCES), [])
        planted = with_line("cli/main.c", "bool layout_find(void) { return true; }")
        self.assertEqual(defined_twice(planted), ["layout_find"])
