"""The builds beside the sanitized one, long strings, and what a clean run says."""

import json
import os
import subprocess

from tests.check.checking import SHORT, CheckTest, slow
from tests.support.program import PROGRAM

LOOP = "uint32_t h = 0; for (size_t i = 0; i < size; i++) h = 31 * h + data[i];"
JAVA = ["--as", "java", "--symbol", "hash"]


def function(body, character="uint8_t"):
    return f"uint32_t hash(const {character} *data, size_t size) {{\n{body}\n}}\n"


WORDS = function("""
uint32_t h = 0, word;
for (; size >= 4; size -= 4, data += 4) {
  memcpy(&word, data, 4);
  for (int i = 0; i < 32; i += 8) h = 31 * h + (word >> i & 255);
}
while (size-- != 0) h = 31 * h + *data++;
return h;""")

DISPATCH = f"""
static uint32_t hash_fallback(const uint8_t *data, size_t size) {{
  {LOOP}
  return h;
}}
#ifdef __aarch64__
static uint32_t hash_arm(void) {{ return 0; }}
#endif
#if defined(__AVX512VL__)
static uint32_t hash_wide(void) {{ return 0; }}
#endif
uint32_t hash_combine(uint32_t a) {{ return a; }}
""" + function(f"""
#ifdef __x86_64__
if (!__builtin_cpu_supports("sse4.2")) return hash_fallback(data, size);
#endif
{LOOP}
return h;""")


class Builds(CheckTest):
    def test_code_without_sanitizers_meets_a_guard_page_at_each_end(self):
        self.write("hash.h", "uint32_t hash(const uint8_t *data, size_t size);")
        for output, index, length, stray in [
            ("hash.o", "size", 77, "reads past the end"),
            ("hash.s", "-1", 130, "reads before the start"),
            ("libhash.so", "size + 2", 201, "reads past the end"),
        ]:
            with self.subTest(output):
                read = f"if (size == {length}) (void)*(volatile uint8_t *)(data + {index});"
                self.write("hash.c", function(f"{read} {LOOP} return h;"))
                mode = {"o": "-c", "s": "-S", "so": "-shared"}[output.split(".")[1]]
                command = ["clang", "-O1", "-fPIC", mode, "hash.c", "-o", output]
                subprocess.run(command, cwd=self.folder, check=True)
                found = self.find(output, "hash.h", *JAVA, *SHORT, runs=500)
                self.assertEqual((found["kind"], found["cause"]), ("crash", stray))
                self.assert_diagnosed(found, stray)
                self.assertNotIn("alignment", "".join(found["diagnoses"]))
                self.assertNotEqual(self.run_standalone(found), 0)

    def test_the_sign_of_char_is_a_warning_unless_a_flag_settles_it(self):
        arguments = [self.write("a.c", function(f"{LOOP} return h;", "char")), *SHORT]
        arguments += ["--as", "java:signed=1", "--symbol", "hash"]
        (warning,) = self.assert_clean(*arguments)["warnings"]
        self.assertIn("depends on the sign of char", warning)
        self.assertEqual(self.assert_clean(*arguments, "--", "-fsigned-char")["warnings"], [])

    def test_byte_order_is_a_finding_that_replays_on_that_processor(self):
        found = self.find(self.write("a.c", WORDS), *JAVA, *SHORT, "--portable", runs=100)
        self.assertEqual(found["subject"]["build"], "s390x")
        self.assertEqual(self.run_standalone(found), 1)
        self.assertIn("s390x", self.replay(found).stdout)

    @slow
    def test_wide_characters_and_keys_reach_other_processors_whole(self):
        step = "for (size_t i = 0; i < size; i++) h = h * key[0] + data[i]"
        pieces = ["--context", "uint64_t h = key[1]", "--update", step, "--final", "h"]
        spec = ["--as", "power-of-two:bits=64", "--width", "32"]
        result = self.assert_clean(*spec, *pieces, *SHORT, "--portable", runs=60)
        self.assertEqual(len(result["builds"]), 8)

    def test_builds_that_cannot_run_are_named(self):
        call = ["--include", "zlib.h", "--as", "crc32", "--call", "crc32_z(0, data, size)"]
        result = self.assert_clean(*call, *SHORT, "--portable", "--", "-lz", runs=60)
        self.assertEqual([entry["build"] for entry in result["not_run"]], ["aarch64", "s390x"])
        self.assertEqual((result["lines"], len(result["warnings"])), (0, 2))

    def test_a_compiler_of_ones_own_needs_trust_and_may_have_its_own_flags(self):
        source = self.write("a.c", function(f"{LOOP} return h + PLAIN_BIAS;"))
        self.write("mycc", 'exec gcc "$@" -UPLAIN_BIAS -DPLAIN_BIAS=1\n', "#!/bin/sh\n")
        (self.folder / "mycc").chmod(0o755)
        flags = ["--", "-DPLAIN_BIAS=0", "-fno-tree-loop-vectorize"]
        result = self.check(50, [source, *JAVA, *flags], 1, env={**os.environ, "CC": "./mycc"})
        (found,) = result["findings"]
        self.assertIn("./mycc", self.replay(found, status=2).stderr)
        self.replay(found, "--trust-flags")
        self.refuse([source, *JAVA, "--cc", "absent-cc", *flags], "absent-cc")


class Lengths(CheckTest):
    ZLIB = ["--include", "zlib.h", "--max-length", "5000000000", "--as", "crc32"]

    @slow
    def test_a_length_cut_to_32_bits_is_found(self):
        arguments = [*self.ZLIB, "--call", "crc32(0, data, size)", "--", "-lz"]
        (found,) = self.check(4, arguments, 1)["findings"]
        self.assertGreaterEqual(found["case"]["length"], 1 << 32)

    @slow
    def test_a_string_past_2_to_the_32_takes_little_memory(self):
        call = ["--call", "crc32_z(0, data, size)", "--runs", "4", "--json", "--", "-lz"]
        with subprocess.Popen([PROGRAM, "check", *self.ZLIB, *call], stdout=subprocess.PIPE) as run:
            self.assertEqual(json.load(run.stdout)["longest"], 5_000_000_000)
        peak = "({ struct rusage used; getrusage(RUSAGE_SELF, &used); used.ru_maxrss >> 18; })"
        call[1] = f"({{ uLong crc = crc32_z(0, data, size); crc + (size >> 32 ? {peak} : 0); }})"
        self.run_program("check", "--include", "sys/resource.h", *self.ZLIB, *call)

    def test_no_string_is_longer_than_asked_and_that_length_is_tried(self):
        def code(longest):
            return self.write("a.c", function(f"{LOOP} return h + (size >= {longest});"))

        result = self.assert_clean(code(3_000_002), *JAVA, "--max-length", "3000001", runs=256)
        self.assertEqual(result["longest"], 3_000_001)
        found = self.find(code(3_000_001), *JAVA, "--max-length", "3000001")
        self.assertEqual(found["case"]["length"], 3_000_001)

    def test_a_long_string_that_ends_in_a_zero_and_has_no_algebra(self):
        code = """uint32_t hash(const char *text) {
          uint32_t h = 2166136261;
          while (*text != 0) h = (h ^ (uint8_t)*text++) * 16777619;
          return h; }"""
        source = self.write("a.c", code)
        result = self.assert_clean(source, "--as", "fnv1a-32", "--symbol", "hash", runs=20)
        self.assertGreater(result["longest"], 1 << 24)


class Coverage(CheckTest):
    def test_a_clean_run_names_what_never_ran_and_what_would_run_it(self):
        source = self.write("a.c", DISPATCH, "#include <stddef.h>\n#include <stdint.h>")
        arguments = [source, *JAVA, *SHORT]
        result = self.assert_clean(*arguments, runs=100)
        self.assertEqual((result["spec"], result["longest"]), ("java", 20000))
        builds = [name.split()[0] for name in result["builds"]]
        self.assertEqual(builds, ["sanitized", "plain", "unsigned-char"])
        self.assertTrue(0.3 < result["gmp_share"] < 1)
        uncovered = [int(line.split(":")[-1]) for line in result["uncovered"]]
        self.assertEqual(uncovered, [3, 4, 5, 6, 13])
        advice = {entry["function"]: entry["option"] for entry in result["functions_not_run"]}
        self.assertEqual(advice, {"hash_fallback": "--portable", "hash_combine": "--combine"})
        advice = {entry["line"]: entry["option"] for entry in result["not_compiled"]}
        self.assertEqual(advice, {7: "--portable", 10: "-- -mavx512vl"})
        result = self.assert_clean(*arguments, "--portable", runs=60)
        self.assertEqual([int(line.split(":")[-1]) for line in result["uncovered"]], [13])
        text = self.run_program("check", *arguments, "--runs", "50", cwd=self.folder).stdout
        self.assertIn("a.c: 3-6, 13", text)
        self.assertIn("hash_fallback, at a.c:3; try --portable", text)
