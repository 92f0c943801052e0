"""The reference uses none of the core's code. If it did, one mistake could pass in both."""

import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
CLANG = ["clang", "-std=c11", "-D_GNU_SOURCE", "-I.", "-Icore/include", "-w"]
PARAMETERS = "core/include/iterhash/params.h"


def sources(root):
    return sorted(str(path.relative_to(root)) for path in root.glob("reference/**/*.c"))


def foreign_includes(root):
    rules = subprocess.check_output([*CLANG, "-MM", *sources(root)], cwd=root, text=True)
    words = [word for word in rules.split() if word != "\\" and not word.endswith(":")]
    names = {os.path.relpath((root / word).resolve(), root.resolve()) for word in words}
    return {name for name in names if not name.startswith("reference/")}


def link_alone(root):
    """The linker's complaints."""
    flags = ["-fPIC", "-shared", "-o", os.devnull, "-Wl,--no-undefined", "-lgmp", "-lflint", "-lm"]
    return subprocess.run([*CLANG, *sources(root), *flags], cwd=root, capture_output=True).stderr


class ReferenceTest(unittest.TestCase):
    def planted(self, code):
        root = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "core", root / "core")
        (root / "reference").mkdir()
        (root / "reference/planted.c").write_text(code)
        return root

    def test_it_includes_only_the_parameter_structs(self):
        self.assertEqual(foreign_includes(ROOT), {PARAMETERS})
        planted = self.planted('#include "../core/field/prime.h"\n')
        self.assertIn("core/field/prime.h", foreign_includes(planted))

    def test_the_parameter_structs_come_with_no_code_or_data(self):
        self.assertNotRegex((ROOT / PARAMETERS).read_text(), r"\b(static|inline|extern)\b")

    def test_it_links_without_the_core(self):
        self.assertEqual(link_alone(ROOT), b"")
        planted = self.planted("int iterhash_is_prime(); int f() { return iterhash_is_prime(7); }")
        self.assertIn(b"iterhash_is_prime", link_alone(planted))
