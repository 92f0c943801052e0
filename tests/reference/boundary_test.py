"""The reference under MemorySanitizer, with GMP and FLINT not instrumented."""

import subprocess
import unittest


def probe(uninitialised):
    return subprocess.run(
        ["tests/reference/boundary_probe_msan", uninitialised],
        capture_output=True,
        text=True,
        check=False,
        env={"MSAN_OPTIONS": "symbolize=0"},
    )


class BoundaryTest(unittest.TestCase):
    def test_results_raise_no_report(self):
        process = probe("nothing")
        self.assertEqual((process.returncode, process.stderr), (0, ""))
        self.assertIn("results", process.stdout)

    def test_uninitialised_inputs_are_reported(self):
        for name in ("character", "seed", "multiplier", "operand", "prime"):
            with self.subTest(name):
                self.assertIn("use-of-uninitialized-value", probe(name).stderr)
