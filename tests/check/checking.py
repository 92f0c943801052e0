"""What the tests of `check` share."""

import subprocess

from tests.support.program import ProgramTest

TWIN_RUNS = 500


class CheckTest(ProgramTest):
    """Runs are seeded and bounded by executions, so the machine's load changes nothing."""

    def check(self, runs, arguments, status):
        bounds = ["--seed", "1", "--time", "200", "--runs", str(runs)]
        return self.run_json("check", *bounds, *arguments, status=status, cwd=self.folder)

    def find(self, *arguments):
        (found,) = self.check(300_000, arguments, 1)["findings"]
        return found

    def assert_clean(self, *arguments):
        result = self.check(TWIN_RUNS, arguments, 0)
        self.assertEqual(result["findings"], [])
        self.assertGreater(result["executions"], TWIN_RUNS / 2)
        return result

    def run_standalone(self, found, flags=""):
        """Builds a finding's test with the command that it gives, and returns its exit status."""
        build, run = found["test_command"].rsplit(" && ", 1)
        subprocess.run(f"{build} {flags}", shell=True, check=True, cwd=self.folder)
        return subprocess.run(run, capture_output=True, check=False, cwd=self.folder).returncode
