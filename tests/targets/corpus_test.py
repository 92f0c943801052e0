"""The corpus that ships passes under ASan, UBSan and the core's own assertions."""

import pathlib

from tests.support.program import ProgramTest

CORPUS = pathlib.Path("dist/share/iterhash/corpus").absolute()
FUZZER = pathlib.Path("dist/libexec/iterhash/fuzz-libfuzzer").absolute()


class CorpusTest(ProgramTest):
    def test_every_target_has_seeds_and_passes_them(self):
        for target in self.run_json("list")["targets"]:
            seeds = sorted((CORPUS / target["name"]).iterdir())
            self.assertTrue(seeds)
            environment = {"ITERHASH_TARGET": target["name"]}
            arguments = ["-R", FUZZER, *seeds]
            log = self.run_program(*arguments, program="setarch", env=environment).stderr
            self.assertEqual(log.count("\nExecuted "), len(seeds))

    def test_regressions_pass_and_known_collisions_still_collide(self):
        folders = [CORPUS / name for name in ("regressions", "collisions")]
        result = self.run_json("repro", *filter(pathlib.Path.exists, folders))
        self.assertEqual(result["findings"], [])
