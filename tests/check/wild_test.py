"""`check` on subjects that are shaped like the code and the bugs of public projects."""

import pathlib

from tests.check.checking import CheckTest, arguments_of, length_of, slow

WILD = {path.stem: path for path in pathlib.Path("tests/data/wild").resolve().glob("*.[ch]")}

# For each fault: its build, its cause, the most characters after minimizing, and a diagnosis.
FAULTS = {
    "adler_combine": ("sanitized", "wrong combined value", 600, ""),
    "crc_running": ("sanitized", "wrong running value", 2, "only in pieces"),
    "crc_short_misaligned": ("sanitized", "heap-buffer-overflow in crc", 1, "at this alignment"),
    "fallback": ("x86-64-sse2", "wrong value", 2, "passes in plain"),
    "gcc_order": ("plain", "wrong value", 2, "fails in the build plain (gcc -O2)"),
    "ghash_pieces": ("sanitized", "wrong value from a context", 64, "only in pieces"),
    "goldilocks_add": ("sanitized", "wrong value", 0, ""),
    "length_24_bits": ("sanitized", "wrong value", 1 << 24, "more than 16777215 characters"),
    "one_length": ("sanitized", "wrong value", 5552, "at length 5552 whatever the characters"),
    "plain_char": ("unsigned-char", "wrong value", 1, "depends on the sign of char"),
    "poly_final": ("sanitized", "wrong value", 64, ""),
    "polyval_batch": ("sanitized", "wrong value", 513, "more than 512 characters"),
    "roll_rotation": ("sanitized", "wrong rolled value", 33, "windows of more than 31"),
    "signed_shorts": ("sanitized", "wrong value", 1, "0x8000 or more"),
    "slow_start": ("sanitized", "wrong value", 1, "matches this spec with signed=1"),
    "vector_shift": ("plain", "wrong value", 80, "passes in sanitized"),
}


def has_avx2():
    return "avx2" in pathlib.Path("/proc/cpuinfo").read_text()


def runnable(names):
    return [name for name in names if has_avx2() or name not in ("fallback", "vector_shift")]


class Wild(CheckTest):
    def test_each_fault_is_found_and_its_test_tells_it_from_its_twin(self):
        faulty = [name for name, path in WILD.items() if "// Fault" in path.read_text()]
        self.assertEqual(sorted(faulty), sorted(FAULTS))
        for name in runnable(FAULTS):
            build, cause, longest, diagnosis = FAULTS[name]
            with self.subTest(name):
                runs = 12000 if name == "one_length" else 3000
                found = self.find(*arguments_of(WILD[name]), runs=runs)
                self.assertEqual((found["subject"]["build"], found["cause"]), (build, cause))
                self.assertLessEqual(length_of(found["case"]), longest)
                self.assert_diagnosed(found, diagnosis)
                self.assertNotEqual(self.run_standalone(found), 0)
                self.assertEqual(self.run_standalone(found, "-DFAULT=0"), 0)
                if build != "sanitized" or cause != "wrong value":
                    self.assertIn(found["detail"], self.replay(found).stdout)

    def test_no_correct_subject_gives_a_finding(self):
        self.assert_all_clean(sorted(set(WILD) - set(FAULTS)))

    @slow
    def test_no_twin_gives_a_finding(self):
        self.assert_all_clean(FAULTS)

    def assert_all_clean(self, names):
        for name in runnable(names):
            with self.subTest(name):
                arguments = arguments_of(WILD[name])
                flags = ["-DFAULT=0"] if "--" in arguments else ["--", "-DFAULT=0"]
                self.assertEqual(self.assert_clean(*arguments, *flags, runs=200)["not_run"], [])
