import subprocess

from tests.support.program import PROGRAM, ProgramTest


class UsageTest(ProgramTest):
    def commands(self):
        return [command["name"] for command in self.run_json("help")["commands"]]

    def test_every_command_has_help_with_an_example(self):
        overview = self.run_program("--help").stdout
        for name in self.commands():
            self.assertIn(f"\n  {name} ", overview)
            examples = self.run_program(name, "--help").stdout.partition("examples:")[2]
            self.assertIn(f"iterhash {name}", examples)

    def test_version(self):
        self.assertRegex(self.run_program("--version").stdout, r"^iterhash \d+\.\d+\.\d+\n$")

    def test_bad_usage_names_its_cause(self):
        for arguments, cause in (
            ([], "usage"),
            (["hsah"], "did you mean 'hash'?"),
            (["hash"], "missing"),
            (["hash", "djb2", "--txet", "a"], "did you mean 'text'?"),
            (["hash", "djb2", "--text"], "needs S"),
            (["hash", "djb2", "--text", "a", "--text", "b"], "twice"),
            (["hash", "djb2", "--json=1"], "takes no value"),
            (["hash", "djb2", "-t"], "two dashes"),
            (["help", "hash", "field"], "unexpected argument 'field'"),
            (["list", "kernals"], "'kernels'"),
        ):
            self.assert_refused(arguments, cause)

    def test_output_that_cannot_be_written_is_an_error(self):
        with open("/dev/full", "wb") as full:
            process = subprocess.run([PROGRAM, "list"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(process.returncode, 2)
        self.assertIn(b"standard output", process.stderr)

    def test_list_has_every_kind_in_text_and_json(self):
        text, listed = self.run_program("list").stdout, self.run_json("list")
        self.assertEqual(list(listed), ["families", "presets", "kernels", "targets", "attacks"])
        for kind, entries in listed.items():
            names = [entry["name"] for entry in entries]
            self.assertTrue(names)
            self.assertEqual(self.run_program("list", kind, "--names").stdout.split(), names)
            for name in names:
                self.assertIn(f"  {name} ", text)

    def test_the_man_page_is_valid_and_covers_every_command(self):
        page = self.run_program("help", "--man").stdout
        problems = subprocess.run(["mandoc", "-Tlint", "-Werror"], input=page.encode())
        self.assertEqual(problems.returncode, 0)
        for name in self.commands():
            self.assertIn(f".SS {name}\n", page)

    def test_completion_offers_commands_options_and_names(self):
        script = self.folder / "completion"
        script.write_text(self.run_program("help", "--completion").stdout)
        driver = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _iterhash "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
        for typed, offered in (
            ("fie", "field"),
            ("hash --ke", "--kernel"),
            ("hash --kernel po", "portable"),
            ("hash --width 3", "32"),
            ("hash dj", "djb2"),
        ):
            process = self.run_program(
                "-c", driver, script, PROGRAM, *typed.split(), program="bash"
            )
            self.assertEqual(process.stdout.strip(), offered)
