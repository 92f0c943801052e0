"""The GitHub Action's script, as a runner starts it. Runs from the checkout, outside Bazel."""

import json
import os
import pathlib
import re

from tests.support.program import ProgramTest

ACTION = pathlib.Path("ci/action").resolve()


class ActionTest(ProgramTest):
    def run_action(self, status, **inputs):
        """Returns what it printed, and the job's summary."""
        summary, output = self.folder / "summary", self.folder / "output"
        summary.write_text("")
        output.write_text("")
        variables = {f"INPUT_{name.upper()}": value for name, value in inputs.items()}
        variables |= {"GITHUB_STEP_SUMMARY": str(summary), "GITHUB_OUTPUT": str(output)}
        options = {"program": ACTION / "run", "cwd": self.folder, "env": os.environ | variables}
        process = self.run_program(status=status, **options)
        self.assertEqual(output.read_text(), f"status={status}\n")
        return process.stderr, summary.read_text()

    def test_a_suite_fails_and_passes_with_its_report_in_the_summary(self):
        inputs = {"suite": "my $(suite).json", "out": "my out", "time": "1"}
        for call, status, heading in (("*data + 1", 1, "findings are open"), ("*data", 0, "no f")):
            check = {"as": "java", "call": f"size != 0 ? {call} : 0", "max-length": 1}
            (self.folder / inputs["suite"]).write_text(json.dumps({"checks": [check]}))
            self.assertIn(f"## iterhash: {heading}", self.run_action(status, **inputs)[1])
        printed, summary = self.run_action(2, **inputs | {"time": "soon"})
        self.assertIn("soon", printed)
        self.assertEqual(summary, "")

    def test_bad_inputs_are_named(self):
        (self.folder / "s.json").touch()
        for inputs, cause in [
            ({}, "'suite' is missing"),
            ({"suite": "absent.json"}, "absent.json"),
            ({"suite": "s.json", "portable": "yes"}, "true or false"),
            ({"suite": "s.json", "packages": "zlib1g-dev\n--purge"}, "'--purge'"),
        ]:
            self.assertIn(cause, self.run_action(2, **inputs)[0])

    def test_the_script_reads_each_input_that_the_action_passes(self):
        passed = set(re.findall(r"INPUT_\w+", (ACTION / "action.yml").read_text()))
        self.assertEqual(passed, set(re.findall(r"INPUT_\w+", (ACTION / "run").read_text())))
