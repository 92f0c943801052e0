"""What a programmer asks of collide, with the answers judged by arithmetic written out here."""

import fractions
import functools
import json
import string
import zlib

from tests.support.program import ProgramTest

LOWER = string.ascii_lowercase
BIG_PRIMES = 2**61 - 1, 2**61 - 31


def horner(multiplier, modulus, state=0, offset=0):
    return lambda chars: functools.reduce(
        lambda y, c: (y * multiplier + c + offset) % modulus, chars, state
    )


def ascending(multiplier, modulus, offset):
    return lambda chars: sum((c + offset) * multiplier**i for i, c in enumerate(chars)) % modulus


def fnv1a(bits):
    start, prime = {32: (0x811C9DC5, 0x1000193), 64: (0xCBF29CE484222325, 0x100000001B3)}[bits]
    return lambda chars: functools.reduce(lambda y, c: (y ^ c) * prime % 2**bits, chars, start)


def crc32(chars):
    return zlib.crc32(bytes(chars))


def adler32(chars):
    return zlib.adler32(bytes(chars))


def poly1305(chars, r):
    blocks = [bytes(chars[at:][:16]) + b"\1" for at in range(0, len(chars), 16)]
    numbers = [int.from_bytes(block, "little") for block in blocks]
    return functools.reduce(lambda y, n: (y + n) * r % (2**130 - 5), numbers, 0) % 2**128


JAVA, DJB2 = horner(31, 2**32), horner(33, 2**32, 5381)


class GoalsTest(ProgramTest):
    def collide(self, arguments):
        self.result = self.run_json("collide", *arguments.split())
        strings = [tuple(int(char, 16) for char in chars) for chars in self.result["strings"]]
        self.assertEqual(len(set(strings)), len(strings))
        return strings

    def probability(self, arguments):
        self.collide(arguments)
        return fractions.Fraction(self.result["probability"])

    def assert_collide(self, arguments, *functions, letters=None, longest=None):
        strings = self.collide(arguments)
        self.assertGreater(len(strings), 1)
        for function in functions:
            self.assertEqual(len(set(map(function, strings))), 1, arguments)
        if letters is not None:
            self.assertLessEqual({chr(char) for chars in strings for char in chars}, set(letters))
        if longest is not None:
            self.assertLessEqual(max(map(len, strings)), longest)
        return strings

    def test_double_hashes_fall_to_one_lattice(self):
        for primes, multipliers in ((10**9 + 7, 998244353), (31, 37)), (BIG_PRIMES, (131, 10**15)):
            settings = list(zip(multipliers, primes))
            specs = " ".join(f"karp-rabin:mod={p},t={t}" for t, p in settings)
            functions = [horner(t, p) for t, p in settings]
            self.assert_collide(f"{specs} --charset a-z", *functions, letters=LOWER, longest=32)
            self.assertEqual((self.result["attack"], len(self.result["hashes"])), ("lattice", 2))

    def test_specs_of_different_kinds_are_chained(self):
        self.assert_collide("java fnv1a-32 --charset lower", JAVA, fnv1a(32), letters=LOWER)
        self.assertEqual(self.result["attack"], "chained")
        self.assert_collide("crc32 adler32 djb2 --count 3", crc32, adler32, DJB2)

    def test_karp_rabin_in_every_form(self):
        for settings, function in [
            ("mod=1000000000,t=256", horner(256, 10**9)),
            ("mod=1000000009,t=31,offset=-96", horner(31, 10**9 + 9, offset=-96)),
            ("mod=1000000009,t=53,offset=-96,ascending=1", ascending(53, 10**9 + 9, -96)),
        ]:
            self.assert_collide(f"karp-rabin:{settings} --charset lower", function, letters=LOWER)

    def test_hashes_agree_modulo_a_table_size(self):
        for spec, function, size in ("djb2", DJB2, 1024), ("fnv1a-64", fnv1a(64), 1009):
            arguments = f"{spec} --modulo {size} --count 50 --charset lower"
            self.assert_collide(arguments, lambda s, f=function, n=size: f(s) % n, longest=12)
            self.assertEqual(self.result["modulo"], hex(size))

    def test_targets_are_hit_between_a_prefix_and_a_suffix(self):
        for spec, function, target in [
            ("crc32", crc32, 0xDEADBEEF),
            ("adler32", adler32, 0x7A690B00),
            ("java", JAVA, 0),
            ("fnv1a-32", fnv1a(32), 0x12345678),
        ]:
            for chars in self.collide(f"{spec} --target {target} --prefix id_ --suffix .txt"):
                self.assertEqual(function(chars), target, spec)
                self.assertRegex(bytes(chars), rb"(?s)^id_.*\.txt$")

    def test_a_tail_for_the_target_follows_an_attacks_own_suffix(self):
        self.assertEqual(set(map(JAVA, self.collide("java --attack suffix --target 5"))), {5})

    def test_like_gives_other_strings_with_the_hash_of_a_text(self):
        for spec, function in ("java", JAVA), ("crc32", crc32), ("fnv1a-64", fnv1a(64)):
            strings = self.collide(f"{spec} --like hello --charset lower")
            self.assertNotIn(tuple(b"hello"), strings)
            self.assertEqual(set(map(function, strings)), {function(b"hello")})

    def test_tau_for_the_128_bit_families(self):
        for family in "ghash", "polyval", "poly1305":
            odds = [self.probability(f"{family} --attack tau --length {n}") for n in (64, 96, 160)]
            self.assertEqual(odds, sorted(set(odds)))
            self.assertLessEqual(odds[-1], fractions.Fraction(self.result["bound"]))
        keys = ",".join(r.to_bytes(16, "little").hex() for r in (5, 77))
        pair = self.collide(f"poly1305 --roots {keys}")
        colliding = [r for r in range(1, 100) if poly1305(pair[0], r) == poly1305(pair[1], r)]
        self.assertEqual(colliding, [5, 77])

    def test_charsets_as_people_type_them(self):
        for typed, letters in [
            ("a-z", LOWER),
            ("a-f0-9", "abcdef0123456789"),
            ("digits", string.digits),
            ("upper", string.ascii_uppercase),
            ("hex", "0123456789abcdef"),
            ("-xy", "-xy"),
            ("xy-", "-xy"),
        ]:
            strings = self.collide(f"java --count 200 --charset={typed}")
            used = {chr(char) for chars in strings for char in chars}
            self.assertLessEqual(used, set(letters))
            self.assertGreater(len(used), 1)
        self.assertIn("lower", self.run_program("collide", "java", "--charset", "lowre").stderr)
        self.assertEqual(self.run_program("collide", "java", "--charset", "acgt").stderr, "")

    def test_a_refused_spec_names_one_that_is_taken(self):
        error = self.run_program("collide", "cwpoly:p=101,t=256", status=2).stderr
        hint = next(word for word in error.split() if word.startswith("karp-rabin:"))
        self.assert_collide(hint, horner(256, 101, 1))

    def test_a_preset_for_bytes_gets_bytes(self):
        self.assert_collide("fnv1a-64 --length 12", fnv1a(64), letters=map(chr, range(256)))

    def test_a_small_space_is_searched_completely(self):
        self.assert_collide("fnv1a-32 --charset lower --length 5", fnv1a(32), letters=LOWER)
        arguments = "collide", "fnv1a-32", "--charset", "lower", "--length", "4"
        self.assertNotIn("--effort", self.run_program(*arguments, status=2).stderr)

    def test_chosen_roots_with_few_letters(self):
        arguments = "cwpoly:p=1000000007,init=0 --charset lower --roots 31 --length 100"
        self.assert_collide(arguments, horner(31, 10**9 + 7), letters=LOWER, longest=100)

    def test_more_room_never_gives_worse_odds(self):
        for options in "--charset lower", "--charset lower --attack tau":
            odds = [
                self.probability(f"cwpoly:p=1000000007,init=0 {options} --length {length}")
                for length in (2, 5, 8, 64, 66, 1000, 16384, 16385, 50000)
            ]
            self.assertEqual(odds, sorted(odds))
        arguments = "cwpoly:p=1000000007 --attack tau --length 99999"
        self.assertEqual(self.probability(arguments), fractions.Fraction(16384, 10**9 + 7))

    def test_an_unknown_multiplier_may_be_even(self):
        functions = [horner(multiplier, 2**64, 7) for multiplier in (2, 6, 31, 256, 2**64 - 2)]
        self.assert_collide("power-of-two:bits=64 --charset ab", *functions, letters="ab")

    def test_a_saved_goal_is_checked_again(self):
        path = self.folder / "saved.json"
        self.collide(f"java djb2 --modulo 1000 --save {path}")
        self.run_program("repro", path)
        saved = json.loads(path.read_text())
        for change in {"modulo": "0x3e7"}, {"also": ["fnv1a-32"]}:
            path.write_text(json.dumps({**saved, **change}))
            self.run_program("repro", path, status=1)

    def test_refusals_name_their_cause(self):
        for arguments, *causes in [
            ("java --charset z-a", "backwards"),
            ("java --modulo 1", "--modulo"),
            ("java --target 0x100000000", "32 bits"),
            ("adler32 --target 0xffffffff", "each half"),
            ("java djb2 --target 1", "--target"),
            ("java --target 1 --like a", "only one"),
            ("cwpoly:p=101 --target 1", "t to be known"),
            ("cwpoly:p=101 --roots 1 --modulo 5", "roots"),
            ("java " * 9, "8"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(["collide", *arguments.split()], *causes)
