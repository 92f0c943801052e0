"""--exec: the subject is a program that answers line by line."""

import subprocess
import sys

from tests.check.checking import CheckTest, length_of

BRIEF = ["--max-length", "2000"]
JAVA = """
import sys
for line in sys.stdin:
    data, h = bytes.fromhex(line), 0
    for c in data:
        h = (31 * h + c) % 2**32
    {}
"""
KEYED = """
import sys
for line in sys.stdin:
    key, text = line.rstrip("\\n").split(" ")
    t, h, p = int(key, 16), 1, 2**61 - 1
    for i in range(0, len(text), 4):
        h = (h * t + int(text[i:i + 4], 16)) % p
    print(h or p)
"""
POLY1305 = """
import sys
for line in sys.stdin:
    key, data = map(bytes.fromhex, line.split(" "))
    r, h = int.from_bytes(key[:16], "little") & 0x0ffffffc0ffffffc0ffffffc0fffffff, 0
    for i in range(0, len(data), 16):
        h = (h + int.from_bytes(data[i:i + 16] + b"\\1", "little")) * r % (2**130 - 5)
    print(((h + int.from_bytes(key[16:], "little")) % 2**128).to_bytes(16, "little").hex())
"""
SUM = """
import sys
for line in sys.stdin:
    print(sum(int(word, 16) for word in line.split()) % 251)
"""


class Programs(CheckTest):
    def program(self, code):
        return ["--exec", sys.executable, "--", "-S", self.write("subject.py", code, "")]

    def java(self, answer):
        return ["--as", "java", *BRIEF, *self.program(JAVA.format(answer))]

    def test_answers_in_each_notation(self):
        for answer in ["h", "hex(h)", "'%08X' % h", "h - (h >> 31 << 32)", "' %d\\r' % h"]:
            with self.subTest(answer):
                self.assert_clean(*self.java(f"print({answer})"), runs=300)

    def test_digests_operations_and_inference(self):
        self.assert_clean("--as", "poly1305", *BRIEF, *self.program(POLY1305), runs=300)
        self.assert_clean("--op", "add", "--field", "p=251", *self.program(SUM))
        result = self.assert_clean(*self.java("print('%x' % h)")[2:], runs=50)
        self.assertEqual(result["spec"], "java")

    def test_steering_minimizing_and_diagnosis(self):
        spec = ["--as", "cwpoly:p=2^61-1", "--width", "16", *BRIEF]
        found = self.find(*spec, *self.program(KEYED), runs=1000)
        self.assertLessEqual(length_of(found["case"]), 4)
        self.assert_diagnosed(found, "right modulo p but not reduced")
        shown = subprocess.check_output(found["test_command"], shell=True, cwd=self.folder)
        self.assertEqual(int(shown), 2**61 - 1)
        self.assertIn("--trust-flags", self.replay(found, status=2).stderr)
        self.replay(found, "--trust-flags")
        self.program(KEYED.replace("h or p", "h"))
        self.replay(found, "--trust-flags", status=0)

    def test_a_crash_a_hang_and_garbled_answers(self):
        for answer, kind, detail, length in [
            ("print(h // (len(data) < 50))", "crash", "exited with status 1", 50),
            ("while len(data) > 40: pass\n    print(h)", "hang", "did not return", 41),
            ("print(h if len(data) < 30 else 'oops')", "mismatch", "printed 'oops'", 30),
            ("print('hello'); print(h)", "mismatch", "more than one line", 0),
        ]:
            with self.subTest(answer):
                found = self.find(*self.java(answer), runs=200)
                self.assertEqual((found["kind"], length_of(found["case"])), (kind, length))
                self.assertIn(detail, found["detail"])
                self.assertEqual("ZeroDivisionError" in found["report"], kind == "crash")

    def test_programs_that_cannot_be_tested(self):
        self.refuse(["--as", "java", "--exec", "./absent"], "./absent", "No such file")
        self.refuse(["--as", "java", "--exec", "cat", "file"], "go after --")
        self.refuse(["--as", "java", "--exec", "cat", "--portable"], "does not go with --exec")
        self.refuse(["--as", "java", "--exec", "wc", "--", "-l"], "only when its input ends")
