import pathlib

from tests.support.program import ProgramTest


class PatchesTest(ProgramTest):
    def test_every_fault_still_applies_to_the_core(self):
        patches = list(pathlib.Path("tests/faults/patches").iterdir())
        self.assertGreaterEqual(len(patches), 40)
        for patch in patches:
            options = ["--dry-run", "--follow-symlinks", "--fuzz=0", "--batch", "--forward", "-p1"]
            self.run_program(*options, "-i", patch, program="patch")
