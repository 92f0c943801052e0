"""What `check` makes of other signatures, of misbehaving code, and of code that does not build."""

import json
import pathlib
import shutil

from tests.check.checking import CheckTest

SIGNATURES = pathlib.Path("tests/check/subjects/signatures.c").resolve()
MISBEHAVING = pathlib.Path("tests/check/subjects/misbehaving.c").resolve()

CXX_SOURCE = """
#include <string_view>
extern "C" unsigned multiplier(void);
namespace text {
unsigned hash(std::string_view view) {
  unsigned hash = 5381;
  for (char character : view) hash = hash * multiplier() + character;
  return hash;
}
}
"""


class Adapters(CheckTest):
    def test_signed_result_narrow_length_and_harmless_overflow(self):
        result = self.assert_clean(SIGNATURES, "--as", "java", "--symbol", "java")
        self.assertIn("signed-integer-overflow", result["warnings"][0])

    def test_terminated_string_with_a_seed(self):
        self.assert_clean(SIGNATURES, "--as", "djb2:init=random", "--symbol", "seeded")

    def test_operands_with_a_modulus(self):
        self.assert_clean(SIGNATURES, "--op", "mul", "--field", "p=65521", "--symbol", "mulmod")

    def test_static_function_in_a_program(self):
        found = self.find(SIGNATURES, "--as", "djb2", "--symbol", "djb2", "--", "-DMULTIPLIER=31")
        self.assertEqual(self.run_standalone(found), 1)
        self.assertEqual(self.run_standalone(found, "-UMULTIPLIER"), 0)

    def test_cxx_beside_c(self):
        (self.folder / "hash.cc").write_text(CXX_SOURCE)
        (self.folder / "more.c").write_text("unsigned multiplier(void) { return 33; }")
        sources = ["more.c", "hash.cc", "--symbol", "text::hash"]
        found = self.find(*sources, "--as", "djb2", "--", "-std=c++17", "-fsigned-char")
        self.assertIn("matches this spec with signed=1", found["diagnoses"][0])
        self.assertEqual(self.run_standalone(found), 1)


class Reports(CheckTest):
    def find_fault(self, fault):
        return self.find(MISBEHAVING, "--as", "fnv1a-32", "--", f"-DFAULT={fault}")

    def test_diagnoses(self):
        for fault, diagnosis in [
            ("FNV1", "matches fnv1, not fnv1a"),
            ("ALIGNMENT", "only at this alignment: at length 1, when the address is 3 modulo 8"),
            ("STATE", "keeps state between calls"),
        ]:
            with self.subTest(fault):
                found = self.find_fault(fault)
                (shown,) = found["diagnoses"]
                self.assertIn(diagnosis, shown)
                self.assertEqual(self.run_standalone(found), 1)

    def test_writing_to_the_input(self):
        found = self.find_fault("WRITES")
        self.assertEqual(found["cause"], "writes to its input")
        self.assertEqual(self.run_standalone(found), 1)

    def test_exit_is_a_crash(self):
        found = self.find_fault("EXITS")
        self.assertEqual((found["kind"], len(found["case"]["chars"])), ("crash", 2))

    def test_hang(self):
        found = self.find_fault("HANGS")
        self.assertEqual(found["kind"], "hang")
        self.assertIn("misbehaving.c", found["report"])

    def test_code_that_does_not_build(self):
        broken, lacking = self.folder / "broken.c", self.folder / "lacking.c"
        broken.write_text("int f(void) { return 1 }")
        lacking.write_text("int g(void); int subject_hash(const char *s) { return g(); }")
        for arguments, causes in [
            ([broken], ["compile error", "broken.c:1:"]),
            ([lacking], ["missing symbol", "undefined"]),
            ([self.folder / "absent.c"], ["absent.c", "No such file"]),
            ([SIGNATURES], ["missing symbol", "subject_hash", "--symbol"]),
            ([SIGNATURES, "--symbol", "seded"], ["missing symbol", "'seeded'"]),
            ([SIGNATURES, "--symbol", "average"], ["must return an integer"]),
            ([SIGNATURES, "--symbol", "java", "--width", "8"], ["characters of 16 bits"]),
            ([SIGNATURES, "--symbol", "djb2", "--signature", "count,chars"], ["parameter 1"]),
        ]:
            self.assert_refused(["check", "--as", "djb2", *arguments], *causes)
        open_key = ["--symbol", "djb2", "--as", "cwpoly:p=257"]
        self.assert_refused(["check", SIGNATURES, *open_key], "leaves t open")
        self.assert_refused(["check", SIGNATURES, "--op", "mul"], "--field FIELD")


class Replay(CheckTest):
    def test_finding_replays_from_anywhere_until_it_is_fixed(self):
        (self.folder / "my include").mkdir()
        header = self.folder / "my include/fault.h"
        header.write_text("#define FAULT SIGNED\n")
        shutil.copy(MISBEHAVING, self.folder / "my hash.c")
        flags = ["-I", "my include", "-include", "fault.h"]
        found = self.find("my hash.c", "--as", "fnv1a-32", "--out", "my out", "--", *flags)
        path = self.folder / found["file"]
        replayed = self.run_program("repro", path.parent, status=1, cwd="/")
        self.assertIn("my hash.c", replayed.stderr)
        self.assertIn("matches this spec with signed=1", replayed.stdout)
        header.write_text("#define FAULT NONE\n")
        self.assertIn("passes", self.run_program("repro", path, cwd="/").stdout)

    def test_flags_that_would_run_programs_are_refused(self):
        case = {"kind": "hash", "spec": "fnv1a-32", "width": 8, "chars": []}
        path = self.folder / "finding.json"

        def write(flags):
            subject = {"sources": [str(MISBEHAVING)], "symbol": "subject_hash", "flags": flags}
            head = {"format": "iterhash-finding", "version": 1, "kind": "mismatch"}
            path.write_text(json.dumps({**head, "subject": subject, "case": case}))

        for flags in [
            ["-fplugin=absent.so"],
            ["-Xclang", "-load"],
            ["-B", "absent"],
            ["-fuse-ld=absent"],
            ["-Wl,-plugin,absent"],
            ["@absent"],
            ["-I@absent"],
            ["-D", "@absent"],
            ["-mllvm", "-DX"],
            ["-x", "ada"],
            ["-fno-integrated-as"],
            ["-o", "absent"],
        ]:
            write(["-O2", *flags])
            self.assert_refused(["repro", path], flags[0], "--trust-flags")
        write(["-Wl,--as-needed"])
        self.run_program("repro", path, "--trust-flags")
