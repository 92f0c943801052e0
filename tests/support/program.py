"""Runs the built program as a user would."""

import ctypes
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

PROGRAM = os.path.abspath("dist/bin/iterhash")


def as_ordinary_user():
    """Options under which permissions hold for the program, even if the tests run as root."""

    def drop_capabilities():
        set_secure_bits, no_root = 28, 1
        ctypes.CDLL(None).prctl(set_secure_bits, no_root, 0, 0, 0)

    return {"preexec_fn": drop_capabilities}


class ProgramTest(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def run_program(self, *arguments, status=0, stdin=b"", program=PROGRAM, **options):
        """Asserts the exit status and returns the process, with its output as text."""
        process = subprocess.run(
            [program, *arguments], input=stdin, capture_output=True, check=False, **options
        )
        process.stdout = process.stdout.decode(errors="replace")
        process.stderr = process.stderr.decode(errors="replace")
        self.assertEqual(
            process.returncode, status, f"{arguments}\n{process.stdout}\n{process.stderr}"
        )
        return process

    def run_json(self, command, *arguments, **options):
        return json.loads(self.run_program(command, "--json", *arguments, **options).stdout)

    def assert_refused(self, arguments, *causes, **options):
        """Asserts exit status 2 and an error that names each of the causes."""
        error = self.run_program(*arguments, status=2, **options).stderr
        for cause in causes:
            self.assertIn(cause, error)
