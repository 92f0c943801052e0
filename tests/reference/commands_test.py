"""The commands exact and bounds."""

import decimal
import math

from tests.support.program import ProgramTest


class ExactTest(ProgramTest):
    def probability(self, spec, *options):
        return self.run_json("exact", spec, *options)["probability"]

    def test_generalized_pearson_table(self):
        table = ["17/32", "23/32", "107/128", "7/8", "229/256", "61/64", "31/32"]
        for length, expected in enumerate(table, 2):
            found = self.run_json("exact", "generalized-pearson:bits=2", "--max-len", str(length))
            self.assertEqual(found["probability"], expected)
            pair = [",".join(string) for string in found["witness"]]
            self.assertEqual(
                self.probability("generalized-pearson:bits=2", "--pair", *pair), expected
            )

    def test_a_certain_collision_settles_any_length(self):
        self.assertEqual(self.probability("pearson:bits=2", "--max-len", "1000000"), "1")

    def test_output_bits_and_trailing_zeros(self):
        shifted = ["shift-tabulated:bits=4,alphabet=2", "--max-len", "3", "--property", "pair"]
        self.assertEqual(self.probability(*shifted, "--output-bits", "2-3"), "1/16")
        self.assertEqual(self.probability(*shifted, "--output-bits", "0, 1"), "1/16")
        self.assertEqual(self.probability(*shifted, "--output-bits", "0,2"), "1/8")
        multilinear = ["multilinear:p=3,length=50", "--max-len", "2"]
        self.assertEqual(self.probability(*multilinear), "1")
        self.assertEqual(self.probability(*multilinear, "--no-trailing-zeros"), "1/3")

    def test_pairs_at_full_size(self):
        found = self.run_json("exact", f"cwpoly:p={2**61 - 1}", "--pair", "1,0", "0,1")
        self.assertEqual(found["probability"], f"1/{2**61 - 1}")
        self.assertEqual(found["witness"], [["0x1", "0x0"], ["0x0", "0x1"]])
        self.assertEqual(found["method"], "roots")
        self.assertEqual(self.probability("division:bits=64", "--pair", "", "1"), "0")

    def test_given_strings_read_only_their_part_of_a_table(self):
        (self.folder / "long").write_text("200,\r\n7,\r\n7\r\n")
        strings = ["--string", "200", "--string", "200,7", "--string", f"@{self.folder}/long"]
        self.assertEqual(
            self.probability("tabulated:bits=3", *strings, "--property", "triple"), "1/64"
        )

    def test_text(self):
        text = self.run_program("exact", "cwpoly:bits=3", "--max-len", "1", "--property", "xor")
        self.assertIn("h(0) xor h(1) = 0x1", text.stdout)

    def test_a_pair_may_be_text(self):
        for pair, probability in [
            (["Aa", "BB"], "1"),
            (["Aa", "Bb"], "0"),
            (["1a", "2B"], None),
            (["1a", "2B", "--text"], "1"),
        ]:
            if probability is None:
                self.assert_refused(["exact", "java", "--pair", *pair], "string 1")
            else:
                result = self.run_json("exact", "java", "--pair", *pair)
                self.assertEqual(result["probability"], probability)

    def test_refusals(self):
        short = ["exact", "cwpoly:p=5", "--max-len", "2"]
        self.assert_refused(["exact", "cwpoly:p=5"], "--max-len")
        self.assert_refused([*short, "--pair", "1", "2"], "exactly one")
        self.assert_refused([*short, "--property", "tripel"], "triple")
        self.assert_refused([*short, "--output-bits", "3"], "bits 0 to 2")
        for bits in ("", "2-1", "1,", "64", "a"):
            self.assert_refused([*short, "--output-bits", bits], "--output-bits")
        self.assert_refused(["exact", "cwpoly:p=5", "--max-len", "0"], "--max-len")
        self.assert_refused(["exact", "cwpoly:p=5", "--pair", "1", "1,x"], "string 2")
        self.assert_refused(["exact", "cwpoly:p=5", "--pair", "1", "x"], "read as text")
        self.assert_refused(["exact", "cwpoly:p=6", "--max-len", "2"], "prime")
        self.assert_refused(["exact", "pearson:bits=8", "--max-len", "2"], "2^1684 keys", "years")


class BoundsTest(ProgramTest):
    def limits(self, bits, *options):
        return self.run_json("bounds", "--bits", str(bits), *options)["limits"]

    def test_the_papers_table(self):
        names = ("counting_universal", "counting_strong", "period_universal")
        rows = {
            row["bits"]: [int(row["limits"][name]["length"]) for name in names]
            for row in self.run_json("bounds")["table"]
        }
        printed = {
            2: [20, 8, 5],
            4: [136, 87, 17],
            8: [4112, 3366, 257],
            16: [2097184, 1908072, 65537],
        }
        self.assertEqual(rows, printed)

    def test_small_limits_in_full(self):
        for bits in range(1, 8):
            size, limits = 2**bits, self.limits(bits)
            expected = {
                "counting_almost": bits * (2 ** (bits * (2 * size + 1)) + 1),
                "period_almost": size + math.lcm(*range(1, size + 1)) - 1,
                "unary_almost": size + math.lcm(*range(1, size + 1)) - 2,
                "unary_perfect": size,
            }
            for name, value in expected.items():
                self.assertEqual(limits[name]["length"], str(value))
                self.assertEqual(limits[name]["digits"], str(len(str(value))))
        self.assertEqual(self.limits(1, "--epsilon", "2/3")["counting_almost"]["length"], "22")

    def test_large_limits_against_decimal_logarithms(self):
        decimal.getcontext().prec = 60
        number, ln2 = decimal.Decimal, decimal.Decimal(2).ln()
        for bits in [16, 17, *range(22, 65)]:
            size, limits = number(2**bits), self.limits(bits, "--epsilon", "0.3")
            ln_factorial = (
                size * size.ln() - size + (number(math.tau) * size).ln() / 2 + 1 / size / 12
            )
            strong = bits + (2 * ln_factorial - (size - 1).ln()) / ln2 - 1
            exponent = bits * (2 * size + 1) * number(2).log10() + (bits * number("0.3")).log10()
            self.assertEqual(limits["counting_strong"]["length"], str(int(strong)))
            self.assertEqual(limits["counting_almost"]["digits"], str(int(exponent) + 1))
            self.assertIsNone(limits["counting_almost"]["length"])
            self.assertEqual(limits["period_almost"]["digits_exact"], bits < 22)
            # The product rounds these down in doubles, which is safe only away from an integer.
            for value in (strong, exponent):
                self.assertGreater(abs(value - round(value)), 1e-6)

    def test_refusals(self):
        self.assert_refused(["bounds", "--bits", "65"], "1 to 64")
        self.assert_refused(["bounds", "--bits", "4", "--epsilon", "1"], "below 1")
        self.assert_refused(["bounds", "--epsilon", "1/2"], "--bits")
