"""The build script for OSS-Fuzz. Runs from the checkout, outside Bazel."""

import os
import subprocess
import zipfile

from tests.support.program import ProgramTest

BASE_LIBRARIES = ("libc.", "libm.", "libresolv.",  "libgcc_s.", "libstdc++.")


class OssFuzzTest(ProgramTest):
    def test_each_fuzzer_runs_its_seeds_from_a_moved_folder(self):
        variables = {
            "CC": "clang",
            "CXX": "clang++",
            "CFLAGS": "-O0 -fsanitize=fuzzer-no-link",
            "LIB_FUZZING_ENGINE": "-fsanitize=fuzzer",
            "OUT": str(self.folder / "out"),
        }
        self.run_program(program="ci/oss-fuzz", env={**os.environ, **variables})
        out = (self.folder / "out").rename(self.folder / "moved")
        for line in subprocess.check_output(["ldd", out / "hash"], text=True).splitlines():
            if "=>" in line and not line.strip().startswith(BASE_LIBRARIES):
                self.assertIn(f"=> {out}/lib/", line)
        self.assertTrue((out / "spec.dict").exists())

        archives = sorted(out.glob("*_seed_corpus.zip"))
        self.assertGreater(len(archives), 2)
        for archive in archives:
            with zipfile.ZipFile(archive) as seeds:
                files = [seeds.extract(name, self.folder) for name in seeds.namelist()[:10]]
            fuzzer = out / archive.name.removesuffix("_seed_corpus.zip")
            log = self.run_program(*files, program=fuzzer).stderr
            self.assertEqual(log.count("\nExecuted "), len(files))
