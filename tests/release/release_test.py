"""What worked with the release, or was stored by it, still works."""

import json
import pathlib
import re
import shlex
import shutil

from tests.support.program import ProgramTest

PINNED = pathlib.Path("tests/release").absolute()
INSTALLED = pathlib.Path("dist").absolute()


# Commands that now answer better on purpose, with what they append to each string. This suffix
# makes the pair collide under even multipliers as well.
APPENDED = {"collide power-of-two:bits=4 --letters 0,1": ["0x0"] * 4}
PROSE = "summary", "explanation"


def member_kept(name, old, new):
    """Text that is written for people may go on further."""
    return kept(old, new[: len(old)] if name in PROSE and isinstance(old, str) else new)


def kept(old, new):
    """Objects and lists of named things may gain members. None stands for any value."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(
            name in new and member_kept(name, old[name], new[name]) for name in old
        )
    if isinstance(old, list) and isinstance(new, list):
        if old and isinstance(old[0], dict) and "name" in old[0]:
            new = [item for item in new if any(item["name"] == was["name"] for was in old)]
        return len(old) == len(new) and all(map(kept, old, new))
    return old is None or (old == new and type(old) is type(new))


def declarations(folder):
    text = "".join(path.read_text() for path in sorted(folder.glob("iterhash/*.h")))
    return re.sub(r"/\*.*?\*/", "", text, flags=re.S)


class ReleaseTest(ProgramTest):
    def setUp(self):
        super().setUp()
        for name in ("findings", "collisions", "campaign"):
            shutil.copytree(PINNED / name, self.folder / name, copy_function=shutil.copyfile)
        shutil.copyfile("tests/data/subjects/signed_tail.c", self.folder / "signed_tail.c")

    def test_the_comparison_can_fail(self):
        self.assertTrue(kept({"a": [1, None]}, {"a": [1, 2], "b": 3}))
        for changed in ({}, {"a": [1]}, {"a": [2, 2]}, {"a": [True, 2]}, {"a": "1"}):
            self.assertFalse(kept({"a": [1, None]}, changed))
        self.assertTrue(kept({"summary": "a"}, {"summary": "ab"}))
        self.assertFalse(kept({"summary": "a"}, {"summary": "ba"}))
        self.assertFalse(kept({"name": "a"}, {"name": "ab"}))

    def test_command_lines_give_their_json(self):
        for line in (PINNED / "commands.jsonl").read_text().splitlines():
            old = json.loads(line)
            with self.subTest(old["command"]):
                if old["command"] in APPENDED:
                    for string in old["output"]["strings"]:
                        string += APPENDED[old["command"]]
                words = shlex.split(old["command"])
                new = self.run_json(*words, status=old["status"], cwd=self.folder)
                self.assertTrue(kept(old["output"], new), f"{old['output']}\n{new}")

    def test_every_kind_of_finding_opens_and_replays(self):
        path = self.folder / "findings/check.json"
        path.write_text(path.read_text().replace('"/src', f'"{self.folder}'))
        result = self.run_json("repro", self.folder / "findings", status=1)
        self.assertEqual((len(result["passed"]), result["errors"]), (6, []))
        self.assertTrue(kept(json.loads(path.read_text()), result["findings"][0]))

    def test_the_campaign_resumes_with_all_that_it_held(self):
        out = self.folder / "campaign"
        inputs = {path: path.read_bytes() for path in out.glob("corpus/*/*")}
        before = self.run_json("report", out, status=1)
        after = self.run_json("fuzz", "--out", out, "--target", "field", "--time", "1")
        self.assertGreater(after["executions"], before["executions"])
        self.assertEqual((len(after["fixed"]), after["collisions"]), (2, before["collisions"]))
        self.assertEqual({path: path.read_bytes() for path in inputs}, inputs)

    def build_and_run(self, source, headers):
        library = [f"{INSTALLED}/lib/libiterhash.so.0", f"-Wl,-rpath,{INSTALLED}/lib"]
        program = self.folder / "program"
        self.run_program(f"-I{headers}", source, *library, "-o", program, program="clang")
        return self.run_program(program=program).stdout

    def test_an_old_program_runs_on_the_new_shared_library(self):
        lines = self.build_and_run(PINNED / "old_program.c", PINNED / "include").splitlines()
        old = (PINNED / "old_program.txt").read_text().splitlines()
        self.assertEqual([line for line in lines if line in old], old)

    def test_functions_layouts_and_enums_are_unchanged(self):
        old = declarations(PINNED / "include")
        values = set(re.findall(r"^  (ITERHASH_\w+)(?: = .*)?,?\s*$", old, re.M))
        values.remove("ITERHASH_FAMILY_COUNT")
        for struct, body in re.findall(r"typedef struct (\w+) {(.*?)}", old, re.S):
            values.add(f"sizeof({struct})")
            members = re.findall(r"(\w+)(?:\[\d+\])?;", body)
            values.update(f"offsetof({struct}, {member})" for member in members)
        functions = re.findall(r"^(?!typedef|#)\w[^;{}#]*?\biterhash_\w+\([^;]*\);", old, re.M)
        self.assertEqual((len(values), len(functions)), (119, 54))
        source = self.folder / "layout.c"
        lines = ["#include <stdio.h>", "#include <iterhash/iterhash.h>", *functions, "int main() {"]
        lines += [f'printf("{value} %zu\\n", (size_t){value});' for value in sorted(values)]
        for function in functions:
            lines.append("{ void *volatile linked = %s; }" % re.findall(r"(\w+)\(", function)[-1])
        source.write_text("\n".join([*lines, "}"]))
        self.assertEqual(
            self.build_and_run(source, INSTALLED / "include"),
            self.build_and_run(source, PINNED / "include"),
        )
