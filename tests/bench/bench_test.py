"""The benchmark runs and reports. What it measures is never tested."""

import subprocess
import unittest


def bench(*arguments):
    return subprocess.run(["tests/bench/bench", *arguments], capture_output=True, text=True)


class BenchTest(unittest.TestCase):
    def test_reports_peers_and_goals_for_the_names_asked(self):
        result = bench("--short", "--kernel", "portable", "cd?", "field")
        self.assertEqual(result.returncode, 0, result.stderr)
        for row in ("portable", "plain loop", "XXH3", "ISA-L CRC-64", "batch of 64", "NTL"):
            self.assertRegex(result.stdout, rf"(?m)^{row} .*\d")
        self.assertRegex(result.stdout, r"(?m)^cdb +batch, .* 4\.00  (met|missed)$")
        self.assertRegex(result.stdout, r"\d of 6 goals met\n$")

    def test_refuses_an_unknown_name_or_kernel(self):
        for arguments, part in ((["cbd"], "--list"), (["--kernel", "avx51"], "avx512")):
            result = bench(*arguments)
            self.assertEqual(result.returncode, 2)
            self.assertIn(part, result.stderr)
