"""Long work gives results as it goes, or says what it is doing."""

import random
import subprocess

from tests.support.program import PROGRAM, ProgramTest


class LongWorkTest(ProgramTest):
    def first_lines(self, arguments, stream, count):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen([PROGRAM, *arguments], text=True, **pipes) as process:
            lines = [getattr(process, stream).readline().strip() for _ in range(count)]
            process.kill()
        return lines

    def test_a_trillion_collisions_start_at_once(self):
        command = ["collide", "java", "--count", "1000000000000"]
        strings = self.first_lines([*command, "--raw"], "stdout", 2)
        hashes = {self.run_program("hash", "java", "--text", text).stdout for text in strings}
        self.assertEqual((len(set(strings)), len(hashes)), (2, 1))
        self.assertEqual(self.first_lines(command, "stdout", 1), [f'"{strings[0]}"'])
        self.assertRegex(self.first_lines([*command, "--json"], "stdout", 30)[-1], r'^\["0x')

    def test_a_character_that_no_line_can_hold_is_refused_before_any_string(self):
        command = ["collide", "java", "--count", "1000000000000", "--letters", "8,9,10,11,12"]
        refusal = self.run_program(*command, "--raw", status=2)
        self.assertEqual(refusal.stdout, "")
        self.assertIn("the character 10", refusal.stderr)

    def test_factoring_shows_its_progress(self):
        draw = random.Random(1)
        for name in "ab":
            (self.folder / name).write_text(
                " ".join(str(draw.getrandbits(64)) for _ in range(9000))
            )
        command = ["exact", "cwpoly:bits=64", "--pair", f"@{self.folder}/a", f"@{self.folder}/b"]
        self.assertRegex(self.first_lines(command, "stderr", 1)[0], r"factoring .* \d+%")

    def test_a_bound_for_special_strings_says_so(self):
        shown = " ".join(
            self.run_program("collide", "pearson:bits=2", "--length", "4").stdout.split()
        )
        self.assertIn("at this length is 5/6; for runs of one letter only, at most 1/2", shown)
