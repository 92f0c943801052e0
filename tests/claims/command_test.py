"""The command claims."""

import html
import re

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


class ClaimsTest(ProgramTest):
    def test_every_verdict_and_known_value(self):
        claims = {claim["id"]: claim for claim in self.run_json("claims")["claims"]}
        listed = [claim["id"] for claim in self.run_json("claims", "--list")["claims"]]
        self.assertEqual(list(claims), listed)
        self.assertEqual(len(claims), 27)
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

    def test_named_claims_run_once_in_order(self):
        text = self.run_program("claims", "Pearson", "cwpoly_xor", "pearson").stdout
        self.assertEqual(
            re.findall(r"^[a-z].*", text, re.MULTILINE), ["pearson: holds", "cwpoly-xor: refuted"]
        )

    def test_page(self):
        path = self.folder / "claims.html"
        self.run_program("claims", "cwpoly-xor", "--html", str(path))
        page = html.unescape(path.read_text())
        self.assertEqual(page.count("<svg"), 6)
        for part in ("107/128", "divisor bound", "Period T = 4", "cwpoly-xor", "h(0) xor h(1)"):
            self.assertIn(part, page)
        self.assertNotRegex(page, r"<script|src=|href=\"http")

    def test_refusals(self):
        self.assert_refused(["claims", "cwpoly-tua"], "cwpoly-tau")
        self.assert_refused(["claims", "--list", "pearson"], "--list")
        self.assert_refused(
            ["claims", "languages", "--html", str(self.folder / "no" / "page.html")], "page.html"
        )
