"""The presets agree with the code that they are named after."""

import ctypes
import random

from tests.support.program import ProgramTest


def sample_texts():
    rng = random.Random(7)
    letters = "az AZ09\x01\x7f\x80éßÿĀЖ中\uffff😀\U0010ffff"
    lengths = (1, 2, 3, 7, 8, 31, 64, 129, 500, 3000)
    return ["", "z", "zzzzzz"] + ["".join(rng.choices(letters, k=length)) for length in lengths]


TEXTS = [text.encode() for text in sample_texts()]


def function_of(library, name):
    function = getattr(ctypes.CDLL(library), name)
    function.restype = ctypes.c_uint32
    return function


class StringHashesTest(ProgramTest):
    def assert_agrees(self, spec, values):
        for choice in ([], ["--reference"]):
            ours = [self.run_json("hash", spec, "--text", text, *choice)["hash"] for text in TEXTS]
            self.assertEqual(ours, [hex(int(value)) for value in values], spec)

    def test_jvm(self):
        arguments = ["tests/interop/HashCodes.java", *(text.hex() for text in TEXTS)]
        output = self.run_program("-XX:-UsePerfData", *arguments, program="java").stdout
        self.assert_agrees("java", output.split())

    def test_glib(self):
        g_str_hash = function_of("libglib-2.0.so.0", "g_str_hash")
        self.assert_agrees("djb2:signed=1", [g_str_hash(text) for text in TEXTS])

    def test_tinycdb(self):
        cdb_hash = function_of("libcdb.so.1", "cdb_hash")
        self.assert_agrees("cdb", [cdb_hash(text, len(text)) for text in TEXTS])

    def test_libstdcxx(self):
        output = self.run_program(*TEXTS, program="tests/interop/libstdcxx_hashes").stdout
        old, fnv32, fnv64 = zip(*(line.split() for line in output.splitlines()))
        self.assert_agrees("gcc4:signed=1,bits=64", old)
        self.assert_agrees("gcc4:signed=1", [int(value) % 2**32 for value in old])
        self.assert_agrees("fnv1a-32:signed=1", fnv32)
        self.assert_agrees("fnv1a-64:signed=1", fnv64)
