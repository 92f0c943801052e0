"""A campaign is called clean only on evidence, and an error names its cause."""

import html
import json
import os
import resource
import shutil
import subprocess
import xml.etree.ElementTree

from tests.support.program import PROGRAM, ProgramTest, as_ordinary_user
from tests.support.waiting import processes_in, wait_until

QUICK = ["--target", "field", "--time", "1", "--seed", "1"]


class EvidenceTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.out = self.folder.resolve() / "campaign"

    def assert_every_report_says(self, text):
        for name in ("report.json", "summary.md", "report.html"):
            self.assertIn(text, html.unescape((self.out / name).read_text()))
        self.assertNotIn('class="badge good">no', (self.out / "report.html").read_text())
        errors = xml.etree.ElementTree.parse(self.out / "junit.xml").findall(".//error")
        self.assertTrue(any(text in error.text for error in errors))

    def assert_incomplete(self, text, *arguments):
        self.assert_refused(["report", *(arguments or [self.out])], text)
        self.assert_every_report_says(text)

    def records(self):
        """Without the hidden file of one that is still being written."""
        return [json.loads(path.read_text()) for path in sorted(self.out.glob("history/[!.]*"))]

    def kill_when(self, condition, *arguments):
        command = [PROGRAM, "fuzz", "--time", "3600", "--out", self.out, *arguments]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as campaign:
            try:
                wait_until(condition)
            finally:
                campaign.kill()
        wait_until(lambda: not processes_in(self.out))

    def test_a_run_that_is_killed_at_once_is_incomplete_even_after_a_clean_one(self):
        self.run_program("fuzz", *QUICK, "--out", self.out)
        self.kill_when(lambda: any(self.out.glob(".work/*")))
        self.assert_every_report_says("did not reach its end")
        self.assert_incomplete("did not reach its end")
        self.assert_every_report_says("hash on afl: it ran nothing")
        self.assert_every_report_says("routines did not finish")
        resumed = self.run_json("fuzz", *QUICK, "--out", self.out)
        self.assertTrue(all(run["executions"] for run in resumed["runs"]))

    def test_a_kill_within_the_first_turn_keeps_its_counts_and_inputs(self):
        def has_saved():
            return any(record["executions"] for record in self.records())

        self.kill_when(has_saved, "--target", "field", "--no-corpus")
        self.assertGreater(self.run_json("report", self.out, status=2)["executions"], 0)
        self.assertTrue(any(self.out.glob("corpus/field/*")))
        leftovers = [self.out / part / ".partial-123" for part in (".", "history", "corpus/field")]
        for path in [*leftovers, self.out / ".partial-notes"]:
            path.write_text("half")
        self.run_program("fuzz", *QUICK, "--out", self.out)
        self.assertEqual(list(self.out.rglob(".partial-*")), [self.out / ".partial-notes"])

    def test_a_folder_without_a_record_is_incomplete(self):
        shutil.copytree("tests/campaign/version-1", self.out)
        shutil.rmtree(self.out / "history")
        self.assert_incomplete("nothing was tested")

    def test_a_missing_shard_is_named_until_it_is_merged(self):
        shards = [self.folder / str(number) for number in (1, 2, 3)]
        for shard in shards:
            self.run_program("fuzz", *QUICK, "--shard", f"{shard.name}/3", "--out", shard)
        self.assertEqual(self.run_json("report", shards[0])["missing_shards"], ["2/3", "3/3"])
        self.assertIn("in this shard", (shards[0] / "summary.md").read_text())
        self.assert_incomplete("shards 2/3, 3/3", "--out", self.out, shards[0])
        self.assert_incomplete("shard 2/3", "--out", self.out, shards[0], shards[2])
        (self.out / "campaign.json").write_text('{"format": "iterhash-campaign", "version": 1}')
        self.assert_incomplete("shard 2/3")
        self.assertEqual(self.run_json("report", "--out", self.out, shards[1])["errors"], [])

    def test_a_damaged_record_is_refused_with_its_line(self):
        shutil.copytree("tests/campaign/version-1", self.out)
        (path,) = self.out.glob("history/*")
        lines = path.read_text().splitlines()
        number = lines.index('  "errors": [],')
        lines[number] = '  "errors": "it broke",'
        path.write_text("\n".join(lines))
        self.assert_refused(["report", self.out], f'line {number + 1}: "errors" must be a list')

    def test_what_may_not_be_read_or_written_is_reported_as_such(self):
        shutil.copytree("tests/campaign/version-1", self.out)
        (self.out / "findings").mkdir(mode=0)
        self.assert_refused(["report", self.out], "Permission denied", **as_ordinary_user())
        (self.folder / "state").mkdir(mode=0o555)
        environment = {**os.environ, "XDG_STATE_HOME": str(self.folder / "state")}
        self.assert_refused(["fuzz"], "Permission denied", env=environment, **as_ordinary_user())
        self.assert_refused(["fuzz", "--out", self.out / "campaign.json/below"], "Not a directory")
        self.assert_refused(["report", self.folder / "absent"], "No such file")

    def test_a_limit_in_the_way_is_named_or_raised(self):
        def limited(kind, soft, hard):
            return {"preexec_fn": lambda: resource.setrlimit(kind, (soft, hard))}

        command = ["fuzz", *QUICK, "--engine", "afl", "--out", self.out]
        self.assert_refused(command, "ulimit -n", **limited(resource.RLIMIT_NOFILE, 32, 32))
        self.assert_refused(command, "ulimit -v", **limited(resource.RLIMIT_AS, 2**33, 2**33))
        self.run_program(*command, **limited(resource.RLIMIT_NOFILE, 32, 256))
