"""Campaigns on an installation whose core has a planted fault."""

import json
import os
import pathlib
import shutil

from tests.support.program import ProgramTest


class PlantedFaultTest(ProgramTest):
    def setUp(self):
        super().setUp()
        tree = self.folder / "faulty tree"
        shutil.copytree("dist", tree, ignore=shutil.ignore_patterns("*.o"))
        for program in pathlib.Path("tests/campaign/faulty").iterdir():
            (tree / "libexec/iterhash" / program.name).unlink()
            shutil.copy(program, tree / "libexec/iterhash")
        self.faulty = {"program": tree / "bin/iterhash", "status": 1}

    def fuzz(self, out, *arguments, **options):
        # It ends long before its time, once each turn meets the same finding again.
        common = ["--out", out, "--no-corpus", "--seed", "1", "--jobs", "1", "--time", "100"]
        return self.run_json("fuzz", *common, *arguments, **self.faulty, **options)

    def test_each_engine_finds_it_and_the_fix_turns_it_into_a_regression(self):
        for engine in ("libfuzzer", "afl"):
            out = self.folder / engine
            findings = self.fuzz(out, "--target", "field", "--engine", engine)["findings"]
            self.assertTrue(findings)
            causes = [finding["cause"] for finding in findings]
            self.assertEqual(len(causes), len(set(causes)))
            file = findings[0]["file"]
            self.assertEqual(findings[0]["engine"], engine)
            self.assertIn("18446744073709551557", pathlib.Path(file).read_text())
            self.assertTrue(json.loads(pathlib.Path(file).read_text())["minimized"])
            self.assertTrue(self.run_json("repro", file, "--minimize", **self.faulty)["findings"])
            self.assertIn("<failure", (out / "junit.xml").read_text())
            self.assert_refused(
                ["corpus", "promote", file], "still fails", program=self.faulty["program"]
            )
            self.run_program("repro", file)

        resumed = self.run_json("fuzz", "--out", out, "--target", "field", "--time", "1")
        self.assertEqual(resumed["findings"], [])
        corpus = self.faulty["program"].parent.parent / "share/iterhash/corpus/regressions"
        self.run_program("corpus", "promote", resumed["fixed"][0]["file"], "--out", corpus)
        arguments = ["--out", self.folder / "later", "--target", "spec", "--time", "1"]
        later = self.run_json("fuzz", *arguments, **self.faulty)
        self.assertEqual(
            [found["cause"] for found in later["findings"]], [resumed["fixed"][0]["cause"]]
        )

    def test_failures_are_sorted_by_kind(self):
        for kind in ("crash", "out-of-memory"):
            arguments = ["--target", "hash", "--engine", "libfuzzer", "--time", "6"]
            result = self.run_json(
                "fuzz",
                "--out",
                self.folder / kind,
                "--jobs",
                "1",
                *arguments,
                env={**os.environ, "MISBEHAVE": kind},
                **self.faulty,
            )
            self.assertIn(kind, [finding["kind"] for finding in result["findings"]])

    def test_only_msan_sees_a_right_value_made_from_uninitialised_memory(self):
        env = {**os.environ, "MISBEHAVE": "uninitialised"}
        msan_alone = ["--engine", "libfuzzer", "--msan", "--shard", "2/2"]
        findings = self.fuzz(self.folder / "out", "--target", "short-hash", *msan_alone, env=env)[
            "findings"
        ]
        file = pathlib.Path(next(found["file"] for found in findings if found["kind"] == "crash"))
        self.assertIn(
            "use-of-uninitialized-value",
            self.run_program("repro", file, env=env, **self.faulty).stdout,
        )
        file.write_text(json.dumps({**json.loads(file.read_text()), "msan": False}))
        self.run_program("repro", file, env=env, program=self.faulty["program"])

    def test_a_failure_that_does_not_replay_is_kept_open(self):
        out, env = self.folder / "out", {**os.environ, "MISBEHAVE": "wear-out"}
        self.fuzz(out, "--target", "short-hash", "--engine", "libfuzzer", env=env)
        resumed = self.run_json("fuzz", "--out", out, "--target", "spec", "--time", "1", status=1)
        (found,) = resumed["findings"]
        self.assertTrue(json.loads(pathlib.Path(found["file"]).read_text())["unconfirmed"])

    def test_a_hang_outlasts_its_turn_and_stops_no_other_target(self):
        arguments = ["--target", "hash", "--target", "spec", "--engine", "libfuzzer", "--time", "8"]
        result = self.run_json(
            "fuzz",
            "--out",
            self.folder / "out",
            "--jobs",
            "1",
            *arguments,
            env={**os.environ, "MISBEHAVE": "hang"},
            **self.faulty,
        )
        self.assertIn("hang", [finding["kind"] for finding in result["findings"]])
        self.assertTrue(all(run["executions"] > 0 for run in result["runs"]))

    def test_an_engine_that_cannot_start_is_an_error_and_the_other_still_runs(self):
        broken = self.faulty["program"].parent.parent / "libexec/iterhash/fuzz-afl"
        broken.unlink()
        shutil.copy("/bin/true", broken)
        arguments = ["--out", self.folder / "out", "--target", "spec", "--time", "1"]
        result = self.run_json("fuzz", *arguments, program=self.faulty["program"], status=2)
        self.assertIn("spec on afl", result["errors"][0])
        self.assertGreater(result["executions"], 0)

    def test_the_enumeration_finds_a_fault_that_needs_a_long_string_in_one_build_alone(self):
        out, env = self.folder / "out", {**os.environ, "SHORT_COUNT": "plain"}
        arguments = ["--out", out, "--target", "hash", "--engine", "libfuzzer", "--time", "1"]
        result = self.run_json("fuzz", *arguments, "--seed", "1", env=env, **self.faulty)
        (found,) = (f for f in result["findings"] if f["cause"].startswith("power-of-two"))
        self.assertEqual(found["engine"], "enumeration")
        self.assertEqual(set(result["routines"]["half_horner"]["portable"].values()), {17})
        self.assertEqual(set(result["routines"]["word_horner"]["portable"].values()), {22})
        self.assertIn("68/88", (out / "report.html").read_text())
        self.assertTrue(json.loads(pathlib.Path(found["file"]).read_text())["plain"])
        self.run_program("repro", found["file"], env=env, **self.faulty)
        self.run_program("repro", found["file"], program=self.faulty["program"])

    def test_afl_says_why_its_target_does_not_start(self):
        broken = self.faulty["program"].parent.parent / "libexec/iterhash/fuzz-afl"
        content = broken.read_bytes().replace(b"libflint.so", b"libflunt.so")
        broken.chmod(0o755)
        broken.write_bytes(content)
        arguments = ["--out", self.folder / "out", "--target", "spec", "--engine", "afl"]
        self.assert_refused(["fuzz", *arguments], "libflunt.so", program=self.faulty["program"])
