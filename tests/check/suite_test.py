"""--suite: a project's checks, its earlier findings, and the reports."""

import json
import pathlib
import shutil
from xml.etree import ElementTree

from tests.check.checking import CheckTest, slow

DEBIAN = pathlib.Path("dist/share/iterhash/suites/debian.json").resolve()
CODE = """
uint32_t hash(const uint8_t *data, size_t size) {
  uint32_t h = 0;
  for (size_t i = 0; i < size; i++) h = 31 * h + data[i];
  return h + (size == %d);
}
"""
GOOD = {"name": "good", "as": "java:init=7", "call": "size < 1 ? 7 : 217 + *data", "max-length": 1}
OURS = {"name": "ours", "sources": ["hash.c"], "as": "java", "symbol": "hash"}


class Suites(CheckTest):
    def project(self, checks, bad_length=-1):
        (self.folder / "project").mkdir(exist_ok=True)
        self.write("project/hash.c", CODE % bad_length)
        suite = {"defaults": {"max-length": 300, "flags": ["-O1"]}, "checks": checks}
        return ["--suite", self.write("project/suite.json", json.dumps(suite, indent=1), "")]

    def report(self, name):
        return (self.folder / "iterhash-findings" / name).read_text()

    def test_a_finding_is_reported_and_replayed_first_until_it_is_fixed(self):
        summary = self.check(500, self.project([GOOD, OURS], 99), 1)
        (found,) = summary["findings"]
        self.assertEqual([run["findings"] for run in summary["runs"]], [0, 1])
        self.assertEqual(json.loads(self.report("report.json"))["findings"], [found])
        suite = ElementTree.fromstring(self.report("junit.xml"))[0]
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "1"))
        for name in ("junit.xml", "summary.md", "report.html"):
            self.assertIn(found["command"], self.report(name))
            self.assertIn("on up to 1 characters", self.report(name))
        self.replay(found)

        # Two cases would never meet that length, and the project now lies elsewhere.
        shutil.move(self.folder / "project", self.folder / "moved")
        again = self.check(2, ["--suite", "moved/suite.json"], 1)
        self.assertEqual([entry["file"] for entry in again["findings"]], [found["file"]])
        fixed = self.check(2, self.project([GOOD, OURS]), 0)
        self.assertEqual([entry["file"] for entry in fixed["fixed"]], [found["file"]])

    def test_a_check_that_cannot_run_is_an_error_and_stops_no_other(self):
        broken = {"name": "broken", "as": "java", "call": "a<b>(data)"}
        summary = self.check(20, [*self.project([broken, GOOD]), "--jobs", "1"], 2)
        self.assertRegex(summary["errors"][0], "^broken: compile error.*'a'")
        self.assertGreater(summary["runs"][1]["executions"], 0)
        self.assertIn("incomplete", self.report("summary.md"))

    def test_a_bad_file_is_refused_with_its_line_before_anything_runs(self):
        for check, cause in [
            ({**GOOD, "name": "../up"}, "a folder is called after it"),
            ({**GOOD, "name": "ours"}, "two checks are called ours"),
            ({**GOOD, "runing": "f()"}, "'running'"),
            ({**GOOD, "out": "elsewhere"}, "not for one check to choose"),
            ({**GOOD, "portable": "yes"}, "true or false"),
            ({**GOOD, "call": ["f()"]}, "a string or a number"),
            ({**GOOD, "as": "jaba"}, "'java'"),
            ("good", "must be an object"),
        ]:
            with self.subTest(cause):
                self.refuse(self.project([OURS, check]), cause, "line ")
        self.refuse(self.project([]), "1 to 1000 checks")
        self.refuse([*self.project([GOOD]), "--as", "java"], "--as goes in its file")
        self.assertFalse((self.folder / "iterhash-findings").exists())

    def test_a_file_of_the_users_is_not_replaced(self):
        self.write("summary.md", "mine", "")
        self.refuse([*self.project([GOOD]), "--out", "."], "summary.md")
        self.assertEqual((self.folder / "summary.md").read_text(), "mine")

    @slow
    def test_debians_libraries_pass(self):
        suite = json.loads(DEBIAN.read_text())
        suite["defaults"]["max-length"] = 5000
        summary = self.check(60, ["--suite", self.write("s.json", json.dumps(suite), "")], 0)
        self.assertEqual(len({run["target"].split("-")[0] for run in summary["runs"]}), 10)
