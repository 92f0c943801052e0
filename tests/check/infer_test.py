"""Without --as, `check` works the spec out."""

import pathlib

from tests.check.checking import SHORT, CheckTest

UNNAMED = pathlib.Path("tests/check/subjects/unnamed.c").resolve()
WILD = pathlib.Path("tests/data/wild").resolve()

# How what it says of each function starts.
LIKENESS = {
    "signed_fnv": "fnv1a-32, but with signed characters",
    "own_fnv1": "fnv1-64, but with mul=0x2545f4914f6cdd1d and init=0x4d",
    "bernstein": "cdb, but with init=0x7 and shift=7",
    "sax": "sax:bits=32,left=5,right=2,",
    "contest": "karp-rabin:mod=1000000007,offset=-96,t=0x83,",
    "ascending": "karp-rabin:mod=1000000000,ascending=1,t=0x107,init=0x5",
    "times_131": "power-of-two:bits=64,mul=0x83,",
    "two_sums": "adler32, but with mod=65536",
    "crc_13": "crc:bits=13,poly=0xa5b,init=0x123,refin=0,refout=0,xorout=0x1f0",
    "crc32_from_5": "crc32, but with init=0xa0000000",
    "gear": "gear:bits=64,",
    "buzhash": "shift-tabulated:bits=32,init=0x9,",
    "pearson": "pearson:bits=8,init=0x3,",
    "of_shorts": "java, but with init=0x1 and signed characters",
}


class Inference(CheckTest):
    def test_each_family_is_solved_for_and_then_passes(self):
        for symbol, likeness in LIKENESS.items():
            with self.subTest(symbol):
                result = self.assert_clean(UNNAMED, "--symbol", symbol, *SHORT, runs=40)
                self.assertTrue(result["inferred"].startswith(likeness), result["inferred"])
                self.run_program("hash", result["spec"], stdin=b"abc")

    def test_a_fault_does_not_hide_the_function(self):
        result = self.check(100, [UNNAMED, "--symbol", "mostly_java"], 1)
        self.assertEqual(result["spec"], "java")
        arguments = [WILD / "polyval_batch.c", "--call", "digest(key, data, size, out)"]
        result = self.check(100, arguments, 1)
        self.assertEqual(result["spec"], "polyval")

    def test_a_running_value_is_enough(self):
        running = ["--include", "zlib.h", "--running", "crc32_z(hash, data, size)", *SHORT]
        self.assertEqual(self.assert_clean(*running, "--", "-lz", runs=40)["spec"], "crc32")

    def test_what_cannot_be_worked_out_is_an_error(self):
        self.refuse([UNNAMED, "--symbol", "one_at_a_time"], "fit no preset", "--as SPEC")
        self.refuse(["--call", "key[0] + size"], "what `key` holds")
        self.refuse(["--combine", "first"], "whole strings")
        self.refuse([WILD / "key_and_seed.c", "--symbol", "hash"], "a call failed", "--as SPEC")
