"""Campaigns on the real core: their folders, shards, signals and corpora."""

import json
import pathlib
import resource
import shutil
import signal
import subprocess

from tests.support.program import PROGRAM, ProgramTest
from tests.support.waiting import processes_in, wait_until

QUICK = ["--target", "field", "--time", "1", "--seed", "1"]


def pairings(result):
    return sorted((run["target"], run["engine"]) for run in result["runs"])


class CampaignTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.out = self.folder.resolve() / "my campaign"

    def test_shards_cover_everything_once_and_merge_idempotently(self):
        folders = [self.folder / f"shard {number}" for number in (1, 2)]
        shards = [
            self.run_json(
                "fuzz", "--time", "2", "--msan", "--shard", f"{number}/2", "--out", folder
            )
            for number, folder in enumerate(folders, 1)
        ]
        targets = [target["name"] for target in self.run_json("list")["targets"]]
        everything = sorted((t, e) for t in targets for e in ("afl", "libfuzzer", "msan"))
        everything.remove(("finding", "msan"))
        self.assertEqual(sorted(pairings(shards[0]) + pairings(shards[1])), everything)
        for _ in range(2):
            merged = self.run_json("report", "--out", self.out, *folders)
            self.assertEqual(pairings(merged), everything)
            self.assertEqual(merged["executions"], sum(shard["executions"] for shard in shards))
        self.assertTrue(all(run["executions"] and run["edges"] for run in merged["runs"]))
        for name, counts in merged["operations"].items():
            self.assertEqual(
                counts["portable"], sum(s["operations"][name]["portable"] for s in shards)
            )
        self.assertEqual(set(merged["routines"]["rotating"]["portable"].values()), {22})
        for name in ("report.json", "junit.xml", "summary.md", "report.html"):
            self.assertTrue((self.out / name).stat().st_size)

    def test_the_shipped_corpus_alone_exercises_every_operation(self):
        result = self.run_json("fuzz", *QUICK, "--jobs", "2", "--out", self.out)
        self.assertTrue(all(counts["portable"] for counts in result["operations"].values()))

    def start_long_campaign(self):
        words = ["fuzz", "--target", "field", "--time", "600", "--jobs", "2", "--out", self.out]
        campaign = subprocess.Popen(
            [PROGRAM, *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
        self.addCleanup(campaign.communicate)
        self.addCleanup(campaign.kill)
        wait_until(
            lambda: len([t for t in self.out.glob(".work/*/tally*") if any(t.read_bytes())]) == 2
        )
        return campaign

    def test_a_signal_ends_the_engines_and_still_writes_the_report(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            campaign = self.start_long_campaign()
            self.assert_refused(["fuzz", *QUICK, "--out", self.out], "another campaign")
            campaign.send_signal(number)
            self.assertEqual(campaign.wait(), 0)
            self.assertEqual(processes_in(self.out), [])
            self.assertTrue(json.loads((self.out / "report.json").read_text())["interrupted"])
            shutil.rmtree(self.out)

    def test_it_resumes_after_a_kill_and_after_a_disk_that_takes_no_more(self):
        first = self.run_json("fuzz", *QUICK, "--no-corpus", "--out", self.out)
        saved = {path: path.read_bytes() for path in self.out.glob("corpus/field/*")}
        self.assertTrue(saved)
        self.start_long_campaign().kill()
        wait_until(lambda: not processes_in(self.out))
        self.assert_refused(
            ["fuzz", *QUICK, "--out", self.out],
            "cannot write",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)),
        )
        resumed = self.run_json("fuzz", *QUICK, "--out", self.out)
        self.assertGreater(resumed["executions"], first["executions"])
        self.assertEqual({path: path.read_bytes() for path in saved}, saved)

    def test_merging_and_minimizing_keep_coverage(self):
        def edges():
            fuzzer = pathlib.Path("dist/libexec/iterhash/fuzz-libfuzzer").absolute()
            environment = {"ITERHASH_TARGET": "field"}
            log = self.run_program(
                "-runs=0", seeds / "field", program=fuzzer, env=environment
            ).stderr
            return int(log.split(" cov: ")[-1].split()[0])

        seeds = self.folder / "seeds"
        self.run_program("fuzz", *QUICK, "--out", self.out)
        merged = self.run_json(
            "corpus", "merge", "--out", seeds, self.out, "dist/share/iterhash/corpus"
        )
        self.assertGreater(merged["after"], merged["before"])
        for other in seeds.iterdir():
            if other.name != "field":
                shutil.rmtree(other)
        shutil.copy(next((seeds / "field").iterdir()), seeds / "field/a copy")
        before = edges()
        minimized = self.run_json("corpus", "minimize", seeds)
        self.assertLess(minimized["after"], minimized["before"])
        self.assertGreaterEqual(edges(), before)

    def test_a_folder_of_version_1_opens(self):
        shutil.copytree("tests/campaign/version-1", self.out)
        record = json.loads(next(self.out.glob("history/*")).read_text())
        self.assertEqual(self.run_json("report", self.out)["executions"], record["executions"])

    def test_a_foreign_or_later_folder_is_refused_untouched(self):
        self.out.mkdir()
        for name, text, cause in (
            ("notes", "mine", "neither empty"),
            ("campaign.json", '{"format": "iterhash-campaign", "version": 99}', "version 99"),
        ):
            (self.out / name).write_text(text)
            before = sorted(self.out.iterdir())
            self.assert_refused(["fuzz", "--out", self.out], cause)
            self.assertEqual(sorted(self.out.iterdir()), before)

    def test_bad_options_name_their_cause(self):
        for option, value, cause in (
            ("--target", "feild", "'field'"),
            ("--engine", "afl++", "afl"),
            ("--time", "0", "seconds"),
            ("--jobs", "0", "1 to"),
            ("--shard", "3/2", "I/N"),
        ):
            self.assert_refused(["fuzz", option, value], cause)
