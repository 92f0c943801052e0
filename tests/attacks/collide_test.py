"""The collide command, with its strings judged by arithmetic written out here."""

import fractions
import functools
import json
import math
import resource
import string
import subprocess

from tests.support.program import PROGRAM, ProgramTest

MERSENNE_61 = 2**61 - 1


def polynomial(chars, multiplier, modulus, state):
    return functools.reduce(lambda y, c: (y * multiplier + c) % modulus, chars, state)


def fnv1a_64(chars, state=0xCBF29CE484222325):
    return functools.reduce(lambda y, c: (y ^ c) * 0x100000001B3 % 2**64, chars, state)


class CollideTest(ProgramTest):
    def collide(self, *arguments):
        """Returns the strings as tuples, and the probability."""
        result = self.run_json("collide", *map(str, arguments))
        strings = [tuple(int(char, 16) for char in chars) for chars in result["strings"]]
        self.assertEqual(len(set(strings)), len(strings))
        return strings, fractions.Fraction(result["probability"])

    def assert_one_hash(self, strings, function, *arguments):
        self.assertEqual(len({function(chars, *arguments) for chars in strings}), 1)

    def assert_one_reference_hash(self, spec, strings):
        lists = [",".join(map(str, chars)) for chars in strings]
        runs = [self.run_program("hash", spec, "--reference", "--chars", text) for text in lists]
        self.assertEqual(len({run.stdout for run in runs}), 1)

    def assert_spelled(self, strings, letters, longest):
        self.assertLessEqual({chr(char) for chars in strings for char in chars}, set(letters))
        self.assertLessEqual(max(map(len, strings)), longest)

    def test_tau_reaches_n_over_p(self):
        for p, init in (3, 1), (7, 1), (7, 5), (101, 1):
            for n in range(1, min(p, 7) + 1):
                spec = f"cwpoly:p={p},init={init}"
                pair, probability = self.collide(spec, "--attack", "tau", "--length", n)
                roots = sum(len({polynomial(s, t, p, init) for s in pair}) == 1 for t in range(p))
                self.assertEqual((roots, probability), (n, fractions.Fraction(n, p)))
                self.assertEqual(max(map(len, pair)), n)

    def test_products_reach_their_bounds_at_full_size(self):
        irreducibles = (2**64 - 2**32) // 64
        for spec, attack, keys in [
            ("cwpoly:bits=64", "tau", 2**64),
            (f"cwpoly-zeta:p={MERSENNE_61}", "tau", MERSENNE_61 - 1),
            ("division:bits=64,init=0xfedcba9876543210", "irreducibles", irreducibles),
            ("shoup:bits=64,k=32", "irreducibles", (2**64 - 2**32) // 2),
        ]:
            result = self.run_json("collide", spec, "--attack", attack, "--length", "5")
            self.assertEqual(fractions.Fraction(result["probability"]), fractions.Fraction(5, keys))
            self.assertEqual(result["bound"], result["probability"])
            self.assertTrue(result["verified"]["recounted"])

    def test_chosen_roots_and_no_others(self):
        for options in [], ["--length", 3], ["--count", 200]:
            strings, probability = self.collide("cwpoly:p=101", "--roots", "5,77,100", *options)
            roots = [t for t in range(101) if len({polynomial(s, t, 101, 1) for s in strings}) == 1]
            self.assertEqual((roots, probability), ([5, 77, 100], fractions.Fraction(3, 101)))

    def test_binomial_strings_are_the_papers(self):
        pair, probability = self.collide("power-of-two:bits=64", "--attack", "binomial")
        self.assertEqual(pair, [(0,) * 65, tuple(math.comb(64, k) for k in range(65))])
        self.assertEqual(probability, 1)

    def test_thue_morse_over_any_two_letters(self):
        for bits, length in (32, 128), (64, 1024):
            spec = f"power-of-two:bits={bits}"
            pair, _ = self.collide(spec, "--attack", "thue-morse", "--charset", "x!")
            self.assert_spelled(pair, "x!", length)
            for multiplier in 3, 5, 31, 2**bits - 3:
                self.assert_one_hash(pair, polynomial, multiplier, 2**bits, 7)

    def test_fnv_collides_for_every_initial_value(self):
        pair, probability = self.collide("fnv1a-64:init=random", "--charset", "lower")
        self.assertEqual(probability, 1)
        for init in 0, 77, 2**64 - 1, 0x123456789ABCDEF:
            self.assert_one_hash(pair, fnv1a_64, init)

    def test_a_guess_at_init_gets_its_true_probability(self):
        spec = "fnv1a-64:init=random"
        strings, probability = self.collide(
            spec, "--charset", "lower", "--length", 60, "--count", 3
        )
        inits = range(2**40, 2**40 + 256)
        colliding = sum(len({fnv1a_64(chars, init) for chars in strings}) == 1 for init in inits)
        self.assertEqual(probability, fractions.Fraction(colliding, len(inits)))

    def test_tabulated_falls_just_past_the_proven_length(self):
        for family in "tabulated", "shift-tabulated":
            pair, probability = self.collide(f"{family}:bits=64", "--length", 65)
            self.assertEqual(probability, 1)
            self.assert_one_reference_hash(f"{family}:bits=64,seed=99", pair)
        self.assert_refused(
            ["collide", "tabulated:bits=16", "--length", "16"], "guarantee", "1/65536"
        )

    def test_the_lcm_pair_comes_as_run_lengths_when_it_must(self):
        pair, _ = self.collide("pearson:bits=2", "--attack", "unary-lcm")
        self.assertEqual([len(chars) for chars in pair], [4, 16])
        arguments = "collide", "pearson:bits=8", "--attack", "unary-lcm"
        times = [int(run["times"]) for run in self.run_json(*arguments)["strings"]]
        self.assertEqual(times, [256, 256 + math.lcm(*range(1, 257))])
        self.assertIn(f'"a" x {times[1]}\n', self.run_program(*arguments).stdout)
        self.assert_refused([*arguments, "--raw"], "too long")

    def test_every_preset_gets_short_lower_case_strings(self):
        for preset in "java gcc4 djb2 sdbm cdb fnv1-32 fnv1a-32 fnv1-64 fnv1a-64".split():
            pair, _ = self.collide(preset, "--charset", "lower")
            self.assert_spelled(pair, string.ascii_lowercase, 24)
            self.assert_one_reference_hash(preset, pair)

    def test_wide_polynomial_hashes_get_short_strings_of_any_letters(self):
        for spec in (
            f"cwpoly:p={MERSENNE_61},seed=1",
            "cwpoly-zeta:p=18446744073709551557,t=0x123456789abcdef",
            "power-of-two:bits=64,seed=1",
            "cwpoly:bits=64,seed=1",
            "division:bits=64,seed=1",
        ):
            for letters, longest in (string.ascii_lowercase, 16), ("acgt", 48), ("xy", 128):
                pair, _ = self.collide(spec, "--charset", letters)
                self.assert_spelled(pair, letters, longest)
                self.assert_one_reference_hash(spec.replace("zeta:", "zeta:zeta=5,"), pair)

    def test_a_search_too_large_for_a_table(self):
        spec = "fnv1a:bits=42,mul=0x1234567891,init=1"
        pair, _ = self.collide(spec, "--attack", "birthday", "--charset", "lower", "--prefix", "id")
        self.assert_spelled(pair, string.ascii_lowercase, 12)
        self.assert_one_reference_hash(spec, pair)
        self.assert_refused(
            ["collide", spec, "--attack", "birthday", "--effort", "12"], "effort of"
        )

    def test_many_strings_as_raw_lines(self):
        options = "--count", "5000", "--raw", "--prefix", "é😀", "--suffix", ".txt", "--length", "24"
        lines = self.run_program("collide", "java", *options).stdout.splitlines()
        self.assertEqual(len(set(lines)), 5000)
        self.assertTrue(all(line.startswith("é😀") and line.endswith(".txt") for line in lines))
        units = [memoryview(line.encode("utf-16-le")).cast("H") for line in lines]
        self.assertLessEqual(max(map(len, units)), 24)
        self.assert_one_hash(units, polynomial, 31, 2**32, 0)

    def test_json_is_streamed(self):
        def limit_memory():
            resource.setrlimit(resource.RLIMIT_DATA, (64 << 20, 64 << 20))

        command = [PROGRAM, "collide", "tabulated:bits=64", "--count", "200000", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=limit_memory) as process:
            sizes = [len(line) for line in process.stdout if line.startswith(b"    [")]
        self.assertEqual((process.returncode, len(sizes)), (0, 200000))
        self.assertGreater(sum(sizes), 128 << 20)

    def test_files(self):
        for spec, width in ("djb2", "8"), ("cwpoly:bits=32,t=0x87654321", "32"):
            folder = self.folder / width
            options = ["--attack", "tau"] if width == "32" else []
            run = self.run_program("collide", spec, "--count", "10", "--out", folder, *options)
            self.assertIn(f"--width {width}", run.stderr)
            files = sorted(folder.iterdir())
            self.assertEqual(len({path.read_bytes() for path in files}), 10)
            self.assertEqual(
                len(set(self.run_json("hash", spec, "--width", width, *files)["hash"])), 1
            )
        self.assert_refused(["collide", "djb2", "--out", folder], "not empty")

    def test_a_saved_collision_is_the_one_shown(self):
        path = self.folder / "saved.json"
        shown = self.run_json(
            "collide", "cwpoly:p=101", "--count", "3", "--length", "6", "--save", path
        )
        saved = json.loads(path.read_text())
        for member in "strings", "probability", "bound", "key":
            self.assertEqual(saved[member], shown[member])

    def test_refusals_name_their_cause(self):
        for arguments, *causes in [
            ("zobrist:bits=32,length=4", "guarantee", "1/4294967296"),
            ("multilinear:p=257,length=8 --charset lower", "character 0", "guarantee", "1/257"),
            ("java --length 1", "strongly permuting"),
            ("sax:bits=32", "does not rule"),
            ("java --attack tua", "tau"),
            ("java --attack tau", "does not apply", "cwpoly"),
            ("power-of-two:bits=32 --attack lattice", "mul to be known"),
            ("power-of-two:bits=32,mul=2 --attack binomial", "odd multiplier"),
            ("power-of-two:bits=32 --attack binomial --charset lower", "differ by 32"),
            ("cwpoly:p=7 --charset lower", "outside the alphabet"),
            ("cwpoly:p=7 --roots 1,1", "twice"),
            ("cwpoly:p=7 --roots 7", "no valid t"),
            ("cwpoly:p=7,t=3 --roots 1,2", "not among the roots"),
            ("cwpoly:p=7 --suffix a", "suffix", "outside the alphabet"),
            ("cwpoly:p=7 --raw --letters 0,1", "no line of text"),
            ("java --roots 1", "tau"),
            ("java --count 1", "--count"),
            ("java --length 0", "--length"),
            ("java --charset a", "two different letters"),
            ("djb2 --charset aé", "several characters"),
            ("java --charset=", "no letters"),
            ("java --charset ab --letters 1,2", "only one"),
            ("java --raw --json", "only one"),
            ("java --prefix abc --length 3", "no room"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(["collide", *arguments.split()], *causes)
