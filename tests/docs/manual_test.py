"""Runs the examples in the manual, as docs/architecture.md describes, and follows its links."""

import os
import pathlib
import re
import subprocess

from tests.support.program import PROGRAM, ProgramTest

PAGES = [pathlib.Path("README.md"), *sorted(pathlib.Path("docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.M | re.S)
PROGRESS = re.compile(r"^\d+ s: .*\n", re.M)
EXAMPLE = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)


def matches(shown, output):
    pattern = ""
    for line in shown.splitlines():
        if line.strip() == "...":
            pattern += r"(?:.*\n)*?"
        else:
            pattern += ".*".join(map(re.escape, line.rstrip().split("..."))) + r" *\n"
    return re.fullmatch(pattern, output if output.endswith("\n") or not output else output + "\n")


class ManualTest(ProgramTest):
    def run_example(self, command, shown, folder):
        status = re.search(r"# exit (\d+)$", command)
        path = os.path.dirname(PROGRAM) + os.pathsep + os.environ["PATH"]
        process = subprocess.run(
            ["sh", "-c", command],
            cwd=folder,
            env={**os.environ, "PATH": path},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
        )
        self.assertEqual(process.returncode, int(status[1]) if status else 0, process.stdout)
        output = PROGRESS.sub("", process.stdout)
        self.assertTrue(matches(shown, output), f"\nshown:\n{shown}got:\n{output}")

    def test_examples_print_what_is_shown(self):
        count = 0
        for page in PAGES:
            folder = self.folder / page.stem
            folder.mkdir()
            (folder / "iterhash").symlink_to(PROGRAM)
            for language, title, text in BLOCK.findall(page.read_text()):
                if title:
                    (folder / title).write_text(text)
                for command, shown in EXAMPLE.findall(text) if language == "console" else ():
                    count += 1
                    with self.subTest(page=str(page), command=command):
                        self.run_example(command, shown, folder)
        self.assertGreater(count, len(PAGES))

    def test_a_wrong_output_does_not_match(self):
        self.assertTrue(matches("a ... c\n...\nz\n", "a b c\n1\n2\nz\n"))
        self.assertFalse(matches("a ... c\n", "a b d\n"))
        self.assertFalse(matches("a\n", "a\nb\n"))

    def test_links_lead_somewhere_and_the_readme_lists_every_page(self):
        for page in PAGES:
            prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text()))
            for target, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
                linked = page.parent / target if target else page
                self.assertTrue(linked.exists(), f"{page} links to {target}")
                headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M)
                slugs = [
                    re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings
                ]
                self.assertIn(anchor, ["", *slugs], f"{page} links to {target}")
        for page in PAGES[1:]:
            self.assertIn(f"({page})", PAGES[0].read_text())
