"""The pieces of C that say how to call a subject, and what --symbol makes of a declaration."""

import json

from tests.check.checking import SHORT, CheckTest

JAVA = """
static uint32_t more(uint32_t h, const uint8_t *data, size_t size) {
  for (size_t i = 0; i < size; i++) h = 31 * h + data[i];
  return h;
}
"""

# It aligns its state itself, and leaves too little room for that.
CRAMPED = JAVA + """
typedef struct { char bytes[ROOM]; } context;
static uint32_t *state(context *c) { return (uint32_t *)(c->bytes + -(uintptr_t)c->bytes % 4); }
"""
CRAMPED_PIECES = ["--context", "context c", "--init", "*state(&c) = 0", "--final", "*state(&c)"]
CRAMPED_PIECES += ["--update", "*state(&c) = more(*state(&c), data, size)"]

ROLLING = """
typedef struct { uint32_t a, b; size_t count; } sums;
static void add(sums *s, const uint8_t *data, size_t size) {
  for (size_t i = 0; i < size; i++, s->count++) s->b += s->a += data[i];
}
static void slide(sums *s, uint8_t out, uint8_t in) {
  s->a += in - out;
  s->b += s->a - (COUNT)s->count * out;
}
"""
ROLLING_PIECES = ["--as", "fletcher:bits=32,mod=65536", "--context", "sums s = {0}"]
ROLLING_PIECES += ["--update", "add(&s, data, size)", "--roll", "slide(&s, leaving, entering)"]
ROLLING_PIECES += ["--final", "s.b << 16 | (s.a & 0xffff)", *SHORT]

GHASH = """
typedef unsigned __int128 u128;
static u128 load(const uint8_t *bytes, size_t size) {
  u128 value = 0;
  for (size_t i = 0; i < size && i < 16; i++) value |= (u128)bytes[i] << 8 * (15 - i);
  return value;
}
static void store(uint8_t *out, u128 y) { for (int i = 0; i < 16; i++) out[i] = y >> 8 * (15 - i); }
static u128 times(u128 a, u128 b) {
  u128 product = 0;
  for (; a != 0; a <<= 1, b = b >> 1 ^ (b & 1 ? (u128)0xe1 << 120 : 0))
    if (a >> 127) product ^= b;
  return product;
}
static void absorb(uint8_t *y, const uint8_t *key, const uint8_t *data, size_t size) {
  for (size_t i = 0; i < size; i += 16)
    store(y, times(load(y, 16) ^ load(data + i, size - i), load(key, 16)));
}
void whole(uint8_t *out, const uint8_t *data, size_t size, const uint8_t *key) {
  absorb(memset(out, 0, 16), key, data, size);
}
static u128 jump(u128 y, u128 h, BLOCKS blocks) {
  for (; blocks != 0; blocks >>= 1, h = times(h, h))
    if (blocks & 1) y = times(y, h);
  return y;
}
"""
GHASH_PIECES = ["--as", "ghash", "--symbol", "whole", "--running", "absorb(out, key, data, size)"]
GHASH_PIECES += ["--combine", "store(out, jump(load(first, 16), load(key, 16), (size + 15) / 16)"
                 " ^ load(second, 16))"]

CXX = """
#include <string>
#include <vector>
#define HASH_OF(text) Hasher::of(text)
class Hasher {
  std::vector<uint8_t> held;
 public:
  explicit Hasher(int) {}
  void add(const uint8_t *data, size_t size) { held.insert(held.end(), data, data + size); }
  static int of(int) { return 0; }
  static int of(const std::string &text) {
    unsigned h = 0;
    for (unsigned char c : text) h = 31 * h + c;
    return h;
  }
  int value() const { return of(std::string(held.begin(), held.end())) + (held.size() == BAD); }
};
"""

DOUBTFUL = """
uint32_t by_pointer(const void *text, size_t *length) { return 0; }
uint32_t by_narrow_pointer(const void *text, unsigned *n) { return 0; }
uint32_t in_table(const char *text, unsigned buckets) { return 0; }
uint32_t with_modulus(const char *text, size_t size, uint32_t modulus) { return 0; }
void into(const char *text, size_t size, uint64_t *result) {}
uint32_t crc(uint32_t crc, const uint8_t *text, size_t size) { return 0; }
"""

FIELD = """
static uint32_t power(uint32_t a, EXPONENT e, uint32_t p) {
  uint64_t result = 1;
  for (; e != 0; e >>= 1, a = (uint64_t)a * a % p)
    if (e & 1) result = result * a % p;
  return result;
}
uint32_t inverse(uint32_t a, uint32_t p) { return power(a, p - 2, p); }
uint32_t lazy_add(uint32_t a, uint32_t b) { return a + b; }
"""


class Pieces(CheckTest):
    def test_a_context_lies_at_every_alignment_that_its_type_allows(self):
        arguments = [self.write("a.c", CRAMPED), "--as", "java", *CRAMPED_PIECES, *SHORT, "--"]
        found = self.find(*arguments, "-DROOM=6")
        self.assertIn("heap-buffer-overflow", found["cause"])
        self.assert_diagnosed(found, "only at some addresses of the context")
        self.assertNotEqual(self.run_standalone(found), 0)
        self.assert_clean(*arguments, "-DROOM=7")

    def test_empty_pieces_come_too_and_block_keeps_the_others_whole(self):
        source = [self.write("a.c", JAVA), "--as", "java", *SHORT]
        found = self.find(*source, "--running", "size == 0 ? 0 : more(hash, data, size)")
        self.assertEqual(found["case"]["cuts"], [1])
        pieces = ["--context", "uint32_t h = 0, odd = 0", "--final", "h", "--update",
                  "h = more(h, data, size) + (odd && size); odd |= size % 8"]
        self.find(*source, *pieces)
        self.assert_clean(*source, *pieces, "--block", "8")

    def test_a_context_rolls_with_any_window_or_with_one(self):
        arguments = [self.write("a.c", ROLLING), *ROLLING_PIECES]
        found = self.find(*arguments, "--", "-DCOUNT=uint8_t")
        self.assertEqual(found["case"]["rolls"], 1)
        self.assertEqual(self.run_standalone(found), 1)
        self.assert_clean(*arguments, "--window", "255", "--", "-DCOUNT=uint8_t")
        self.assert_clean(*arguments, "--", "-DCOUNT=uint32_t")

    def test_digests_run_and_combine_over_sizes_that_no_string_has(self):
        arguments = [self.write("a.c", GHASH), *GHASH_PIECES]
        found = self.find(*arguments, "--", "-DBLOCKS=uint32_t", runs=500)
        self.assertGreater(int(found["case"]["join"]["size"], 16), 1 << 35)
        self.assertIn("by combining", self.replay(found).stdout)
        self.assertEqual(self.run_standalone(found), 1)
        self.assertEqual(self.run_standalone(found, "-UBLOCKS -DBLOCKS=uint64_t"), 0)
        result = self.assert_clean(*arguments, *SHORT, "--", "-DBLOCKS=uint64_t")
        self.assertEqual(result["routes"], ["call", "running", "combine"])

    def test_ascending_powers_combine_by_the_first_size(self):
        spec = ["--as", "karp-rabin:mod=998244353,ascending=1"]
        combine = "(first + second * power(key[0], first_size, 998244353)) % 998244353"
        source = self.write("a.c", FIELD)
        self.assert_clean(source, *spec, "--combine", combine, "--", "-DEXPONENT=uint64_t")

    def test_cxx_members_overloads_and_macros(self):
        arguments = ["--include", self.write("a.h", CXX), "--as", "java", *SHORT]
        arguments += ["--call", "HASH_OF(std::string(data, data + size))"]
        arguments += ["--context", "Hasher h(1)", "--update", "h.add(data, size)"]
        found = self.find(*arguments, "--final", "h.value()", "--", "-DBAD=77")
        self.assertEqual(found["cause"], "wrong value from a context")
        self.assertEqual(self.run_standalone(found), 1)

    def test_setup_runs_once_and_reaches_the_source_that_has_the_names(self):
        other = self.write("other.c", "static int more; int twice(int x) { return 2 * x + more; }")
        arguments = [other, self.write("a.c", JAVA), "--as", "java", *SHORT]
        arguments += ["--declare", "static int setups; int twice(int)", "--setup", "setups++"]
        self.assert_clean(*arguments, "--call", "more(twice(setups) - 2, data, size)")
        self.refuse([*arguments[:-1], "*(volatile int *)0 = 1", "--call", "0"], "or set up")

    def test_repro_and_the_test_use_the_saved_pieces(self):
        found = self.find(self.write("a.c", JAVA), "--as", "java", "--call", "more(1, data, size)")
        self.assertNotIn("more(", (self.folder / found["file"]).read_text())
        pieces = (self.folder / found["file"]).with_name(found["subject"]["pieces"])
        self.replay(found, "--out", "copy")
        pieces.write_text(pieces.read_text().replace("more(1", "more(0"))
        self.assertIn("passes", self.replay(found, status=0).stdout)
        self.assertEqual(self.run_standalone(found), 0)
        pieces.unlink()
        self.assertIn(pieces.name, self.replay(found, status=2).stderr)
        self.run_program("repro", "copy", status=1, cwd=self.folder)

    def test_pieces_that_make_no_sense_are_refused(self):
        source = [self.write("a.c", JAVA), "--as"]
        for arguments, cause in [
            (["java", "--call", "mroe(0, data, size)"], "--call:1:1"),
            (["java", "--call", "data"], "compile error"),
            (["java", "--call", " "], "--call is empty"),
            (["java", "--update", "f()"], "--update needs --context"),
            (["java", "--context", "int c"], "needs --update and --final"),
            (["java", "--call", "0", "--symbol", "more"], "choose one"),
            (["java", "--call", "0", "--window", "4"], "--window needs --roll"),
            (["java", "--call", "0", "--unreduced", "in"], "goes with --op"),
            (["java", "--call", "0", "--include", "absent.h"], "absent.h"),
            (["java", "--call", "0", "--max-length", "99999999999"], "at most 68719476736"),
            (["java", "--roll", "0", "--window", "9", "--max-length", "9"], "cannot roll"),
            (["fnv1a-32", "--combine", "0"], "--combine cannot be tested"),
            (["poly1305", "--running", "0"], "--running cannot be tested"),
        ]:
            with self.subTest(arguments):
                self.refuse([*source, *arguments], cause)


class Declarations(CheckTest):
    def test_a_doubtful_role_is_refused_with_a_call_to_start_from(self):
        source = self.write("a.c", DOUBTFUL)
        for symbol, spec, call in [
            ("by_pointer", "java", "by_pointer(data, &size)"),
            ("by_narrow_pointer", "java", "by_narrow_pointer(data, &size)"),
            ("in_table", "java", "in_table(data, /* buckets */)"),
            ("with_modulus", "java", "with_modulus(data, size, /* modulus */)"),
            ("into", "java", "into(data, size, /* result */)"),
            ("crc", "crc32", "crc(0, data, size)"),
        ]:
            with self.subTest(symbol):
                self.refuse([source, "--as", spec, "--symbol", symbol], f"--call '{call}'")

    def test_a_narrow_exponent_and_an_inverse_with_its_modulus(self):
        field = [self.write("a.c", FIELD), "--field", "p=65521", "--op"]
        self.assert_clean(*field, "pow", "--symbol", "power", "--", "-DEXPONENT=int")
        self.assert_clean(*field, "inv", "--symbol", "inverse", "--", "-DEXPONENT=int")

    def test_unreduced_results_and_operands(self):
        add = [self.write("a.c", FIELD), "--field", "p=65521", "--op", "add"]
        add += ["--symbol", "lazy_add", "--unreduced"]
        self.assert_clean(*add, "out", "--", "-DEXPONENT=int")
        found = self.find(*add, "both", "--", "-DEXPONENT=int")
        self.assertGreaterEqual(int(found["case"]["a"], 16) + int(found["case"]["b"], 16), 1 << 32)

    def test_a_finding_with_no_pieces_is_replayed_from_the_declaration(self):
        code = "uint32_t hash(const char *text) { return *text; }"
        subject = {"sources": [str(self.folder / self.write("a.c", code))], "symbol": "hash"}
        case = {"kind": "hash", "spec": "java", "width": 8, "chars": ["0x61", "0x62"]}
        head = {"format": "iterhash-finding", "version": 1, "kind": "mismatch"}
        self.write("old.json", json.dumps({**head, "subject": subject, "case": case}), "")
        shown = self.replay({"file": "old.json"}).stdout
        self.assertIn("gives 0x61, and the reference 0xc21", shown)
