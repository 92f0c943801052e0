"""What the tests of `check` share."""

import os
import shlex
import subprocess
import unittest

from tests.support.program import ProgramTest

TWIN_RUNS = 500
SHORT = ["--max-length", "20000"]
HEADERS = "#include <stddef.h>\n#include <stdint.h>\n#include <string.h>\n"
slow = unittest.skipUnless(os.environ.get("ITERHASH_SLOW_TESTS"), "runs with ci/test --all")


def arguments_of(source):
    """A subject's first line holds them."""
    return [source, *shlex.split(source.read_text().splitlines()[0].removeprefix("// check:"))]


def length_of(case):
    words = " ".join(case.get("chars", [])).split()
    return case.get("length", sum(int(word.partition("*")[2] or 1) for word in words))


class CheckTest(ProgramTest):
    """Runs are seeded and bounded by executions, so the machine's load changes nothing."""

    def write(self, name, code, headers=HEADERS):
        (self.folder / name).write_text(headers + code)
        return name

    def check(self, runs, arguments, status, **options):
        bounds = ["--seed", "1", "--time", "200", "--runs", str(runs)]
        options = {"status": status, "cwd": self.folder, **options}
        return self.run_json("check", *bounds, *arguments, **options)

    def find(self, *arguments, runs=300_000):
        (found,) = self.check(runs, arguments, 1)["findings"]
        return found

    def assert_clean(self, *arguments, runs=TWIN_RUNS):
        result = self.check(runs, arguments, 0)
        self.assertEqual(result["findings"], [])
        self.assertGreater(result["executions"], runs / 2)
        return result

    def assert_diagnosed(self, found, diagnosis):
        self.assertIn(diagnosis, "\n".join(found.get("diagnoses", [])))

    def refuse(self, arguments, *causes):
        self.assert_refused(["check", *arguments], *causes, cwd=self.folder)

    def replay(self, found, *options, status=1):
        return self.run_program("repro", found["file"], *options, status=status, cwd=self.folder)

    def run_standalone(self, found, flags=""):
        """Builds a finding's test with the command that it gives, and returns its exit status."""
        build, run = found["test_command"].rsplit(" && ", 1)
        subprocess.run(f"{build} {flags}", shell=True, check=True, cwd=self.folder)
        return subprocess.run(run.split(), capture_output=True, cwd=self.folder).returncode
