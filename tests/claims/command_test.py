"""The command claims."""

import collections
import html
import itertools
import math
import re
from fractions import Fraction

from tests.support.program import ProgramTest

# Values found apart from the product, by brute force or in the paper. Each must be a result, which
# follows "= " or starts a finding, and not merely the figure that is claimed.
KNOWN = {
    "cwpoly": ["] = 1/4", "] = 3/8"],
    "cwpoly-zeta": ["] = 1/14"],
    "tabulated": ["] = 1/64", "] = 1;"],
    "shift-tabulated": ["] = 1/64", "] = 1/16", "] = 1/4"],
    "pearson": ["] = 1/3", "] = 2/3", "] = 5/6", "] = 1;"],
    "pearson-unary": ["] = 1/4", "] = 1/2", "] = 3/4", "] = 3/4", "] = 1;"],
    "generalized-pearson": ["] = 1;", "] = 17/32", "] = 23/32", "] = 107/128", "] = 7/8"],
    "unary-limit": ["P[h(0,0,0) = h(15 zeros)] = 1;"],
    "division": ["\n30 irreducible"],
    "languages": ["h(z) = 122", "= -685785664"],
    "power-of-two": ["of 128 letters collide", "of 1024 letters collide"],
}
ERRATA = {
    "cwpoly-xor": ["P[h(0) xor h(1) = 1] = 1;"],
    "division-xor": ["P[h(1) xor h(2) = 3] = 1;"],
    "division-strong": ["P[h(1) = 0, h(1,1) = 1] = 1/256; claimed at most 1/3584"],
    "cwpoly-tau": ["h(0,2,0)] = 1/3", "h(1,0,2,0)] = 2/3", "P[h(0,0) = h(1,2,0)] = 1;"],
    "tabulated-size": ["\n64 distinct", "\n512 distinct"],
    "pearson-divisors": ["d(6) = 4"],
    "cyclic-counter-sign": ["-1 at T = 4, r = 5"],
}


def times_in_gf8(a, b):
    product = (a if b & 1 else 0) ^ (a << 1 if b & 2 else 0) ^ (a << 2 if b & 4 else 0)
    return min(product ^ multiple for multiple in (0, 0b1011, 0b10110, 0b11101))


def run_automaton(table, state, string):
    for letter in string:
        state = table[2 * state + letter]
    return state


class ClaimsTest(ProgramTest):
    def test_every_verdict_and_known_value(self):
        claims = {claim["id"]: claim for claim in self.run_json("claims")["claims"]}
        listed = [claim["id"] for claim in self.run_json("claims", "--list")["claims"]]
        self.assertEqual(list(claims), listed)
        self.assertEqual(len(claims), 30)
        for name, claim in claims.items():
            self.assertEqual(claim["verdict"], "refuted" if name in ERRATA else "holds")
            self.assertTrue(claim["checks"] and all(check["sizes"] for check in claim["checks"]))
            if claim["repair"]:
                self.assertEqual(claim["repair"]["verdict"], "holds")
                self.assertIn("repair", [check["of"] for check in claim["checks"]])
        for name, values in {**KNOWN, **ERRATA}.items():
            findings = "".join("\n" + check["finding"] for check in claims[name]["checks"])
            self.assertRegex(findings, "(?s)" + ".*".join(map(re.escape, values)))
        self.assertEqual(claims["sax"]["evidence"], ["sample"])

    def test_the_members_are_pairwise_independent_once_renamed(self):
        members = self.run_json("claims", "independent-past-l")["claims"][0]["members"]
        weights = [Fraction(member["weight"]) for member in members]
        self.assertEqual(sum(weights), 1)
        self.assertGreater(min(weights), 0)
        scale = math.lcm(*(weight.denominator for weight in weights))
        strings = [s for n in range(1, 5) for s in itertools.product((0, 1), repeat=n)]
        joint = collections.defaultdict(collections.Counter)
        for member, weight in zip(members, weights):
            self.assertEqual(len(member["table"]), 16)
            hashes = {string: run_automaton(member["table"], 0, string) for string in strings}
            copies = int(weight * scale)
            for first, second in itertools.combinations(strings, 2):
                joint[first, second][hashes[first], hashes[second]] += copies
        self.assertEqual(len(joint), 435)
        # On two states at a time, the affine maps of GF(8) act as all the permutations do.
        names = [[times_in_gf8(a, y) ^ b for y in range(8)] for a in range(1, 8) for b in range(8)]
        for pair, values in joint.items():
            renamed = collections.Counter()
            for ((y, z), copies), name in itertools.product(values.items(), names):
                renamed[name[y], name[z]] += copies
            shares = [Fraction(copies, scale * len(names)) for copies in renamed.values()]
            self.assertEqual(shares, [Fraction(1, 64)] * 64, pair)

    def test_the_optima(self):
        optima = self.run_json("claims", "best-at-2")["claims"][0]["optima"]
        self.assertEqual(optima[0], "1/7")
        self.assertEqual([round(float(Fraction(text)), 2) for text in optima[1:]], [0.21, 0.29])

    def test_named_claims_run_once_in_order(self):
        text = self.run_program("claims", "Pearson", "cwpoly_xor", "pearson").stdout
        self.assertEqual(
            re.findall(r"^[a-z].*", text, re.MULTILINE), ["pearson: holds", "cwpoly-xor: refuted"]
        )

    def test_page(self):
        path = self.folder / "claims.html"
        self.run_program("claims", "cwpoly-xor", "cwpoly", "--html", str(path))
        page = html.unescape(path.read_text())
        self.assertEqual(page.count("<svg"), 6)
        for part in ("107/128", "divisor bound", "Period T = 4", "cwpoly-xor", "h(0) xor h(1)"):
            self.assertIn(part, page)
        self.assertNotRegex(page, r"<script|src=|href=\"http")

        headings = re.findall(r"<h2[^>]*>(.*?)</h2>", page)
        self.assertEqual(headings[:4], ["Refuted", "Holding", "Symbols", "Pearson hashing"])
        links = re.findall(r'href="#(.*?)"', page[: page.index("<h2")])
        self.assertEqual(links, ["cwpoly-xor", "cwpoly", "symbols"])
        self.assertCountEqual(re.findall(r' id="(.*?)"', page), links)

        explained = " ".join(re.findall(r"<tr><th>([^<]*)</th><td>", page))
        stated = " ".join(c["statement"] for c in self.run_json("claims", "--list")["claims"])
        letters = set(re.findall(r"(?<![\w'])[A-Za-z]\b", stated)) - {"A", "z"}  # a word; a string
        self.assertLessEqual({"L", "n", "p"}, letters)
        self.assertLessEqual(letters | {"t", "h", "P", "zeta"}, set(re.findall(r"\w+", explained)))

    def test_refusals(self):
        self.assert_refused(["claims", "cwpoly-tua"], "cwpoly-tau")
        self.assert_refused(["claims", "--list", "pearson"], "--list")
        self.assert_refused(
            ["claims", "languages", "--html", str(self.folder / "no" / "page.html")], "page.html"
        )
