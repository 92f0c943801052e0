"""`check` on the subjects with one fault each, and on their correct twins."""

import json
import pathlib

from tests.check.checking import CheckTest, arguments_of, length_of

SUBJECTS = pathlib.Path("tests/data/subjects").resolve()
RUNS = 4000  # half as many lengths are tried before an engine starts

# For each subject: the kind of finding, the most characters after minimizing, and a diagnosis.
EXPECTED = {
    "fold_carry": ("mismatch", 0, None),
    "int_min": ("mismatch", 8, "only when the right result is 0x80000000"),
    "lazy_overflow": ("mismatch", 1024, None),
    "short_counter": ("mismatch", 65536, "more than 65535 characters"),
    "signed_tail": ("mismatch", 1, "only with a character of 0x80 or more"),
    "tail_overread": ("crash", 1, "not a multiple of 8"),
    "unreduced_zero": ("mismatch", 1, "right modulo p but not reduced"),
    "zero_state": ("mismatch", 17, None),
}


def arguments(name):
    return arguments_of(SUBJECTS / f"{name}.c")


class Subjects(CheckTest):
    def test_each_fault_is_found_shrunk_and_diagnosed(self):
        self.assertEqual(sorted(EXPECTED), sorted(path.stem for path in SUBJECTS.glob("*.c")))
        for name, (kind, longest, diagnosis) in EXPECTED.items():
            with self.subTest(name):
                found = self.find(*arguments(name), runs=RUNS)
                self.assertEqual(found["kind"], kind)
                self.assertLessEqual(length_of(found["case"]), longest)
                if diagnosis is not None:
                    self.assertIn(diagnosis, "\n".join(found["diagnoses"]))
                self.assertNotIn("matches", "\n".join(found.get("diagnoses", [])))
                saved = json.loads((self.folder / found["file"]).read_text())
                self.assertEqual(saved["case"], found["case"])
                self.assertNotEqual(self.run_standalone(found), 0)
                if name in ("fold_carry", "lazy_overflow", "tail_overread"):
                    self.assertEqual(self.run_standalone(found, "-DFAULT=0"), 0)

    def test_no_twin_gives_a_finding(self):
        for name in EXPECTED:
            with self.subTest(name):
                self.assert_clean(*arguments(name), "--", "-DFAULT=0")

    def test_afl_finds_a_fault_and_clears_its_twin(self):
        options = [*arguments("fold_carry"), "--engine", "afl"]
        self.assertEqual(self.find(*options)["engine"], "afl")
        self.assert_clean(*options, "--", "-DFAULT=0")
