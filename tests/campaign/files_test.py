"""No command removes or replaces a file that it did not make."""

import hashlib
import json
import pathlib
import shutil

from tests.support.program import ProgramTest

QUICK = ["--target", "field", "--engine", "libfuzzer", "--time", "0.1"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class FilesTest(ProgramTest):
    def test_minimizing_removes_only_files_named_after_their_bytes(self):
        spec = self.folder / "project/spec"
        (spec / "models").mkdir(parents=True)
        for name in ("a_spec.rb", "b_spec.rb", "models/c_spec.rb", "0123456789abcdef", "f" * 40):
            (spec / name).write_text("describe User do\nend\n")
        (spec / hashlib.sha1(b"java").hexdigest()).symlink_to(self.folder / "elsewhere")
        (self.folder / "elsewhere").write_text("java")
        theirs = contents(self.folder)
        shown = self.run_program("corpus", "minimize", spec.parent).stdout
        self.assertIn("left alone: 6", shown)
        self.assertEqual(contents(self.folder), theirs)

        for number in range(1000, 1100):
            text = f"java:init={number}".encode()
            (spec / hashlib.sha1(text).hexdigest()).write_bytes(text)
        result = self.run_json("corpus", "minimize", spec.parent)
        self.assertLess(result["after"], 50)
        self.assertLessEqual(theirs.items(), contents(self.folder).items())

    def test_a_folder_with_only_hidden_work_is_not_taken_over(self):
        (self.folder / ".work").mkdir()
        (self.folder / ".work/thesis").write_text("mine")
        self.assert_refused(["fuzz", *QUICK, "--out", self.folder], "neither empty")
        self.assertEqual(list(contents(self.folder)), [self.folder / ".work/thesis"])

    def test_an_output_replaces_only_an_earlier_output(self):
        for command in (["collide", "java", "--save"], ["claims", "suffix", "--html"]):
            path, link = self.folder / command[0], self.folder / f"{command[0]}-link"
            path.write_text("int main;")
            self.assert_refused([*command, path], "not an earlier output")
            self.assertEqual(path.read_text(), "int main;")
            path.write_text("")
            link.symlink_to(path)
            self.run_program(*command, link)
            self.assertTrue(link.is_symlink() and path.read_text())
            self.run_program(*command, path)

    def test_findings_of_one_name_are_both_kept(self):
        out = self.folder / "campaign"
        self.run_program("fuzz", *QUICK, "--out", out)
        for part, operand in (("findings", 1), ("fixed", 2)):
            case = {"kind": "field", "field": "p=7", "op": "neg", "a": operand}
            finding = {"format": "iterhash-finding", "version": 1, "kind": "mismatch", "case": case}
            (out / part / "same.json").write_text(json.dumps(finding))
        fixed = self.run_json("fuzz", *QUICK, "--out", out)["fixed"]
        kept = [json.loads(pathlib.Path(found["file"]).read_text())["case"]["a"] for found in fixed]
        self.assertEqual(sorted(kept), [1, 2])

    def test_merging_an_older_copy_loses_no_progress(self):
        out, older = self.folder / "campaign", self.folder / "older"
        executions = self.run_json("fuzz", *QUICK, "--out", out)["executions"]
        shutil.copytree(out, older)
        (path,) = older.glob("history/*")
        path.write_text(json.dumps({**json.loads(path.read_text()), "seconds": 0, "executions": 0}))
        self.assertEqual(self.run_json("report", "--out", out, older)["executions"], executions)

    def test_a_finding_spares_an_earlier_standalone_test(self):
        source = self.folder / "wrong.c"
        source.write_text("unsigned subject_op(unsigned a, unsigned b) { return 7; }")
        arguments = [source, "--op", "add", "--field", "p=7", "--out", self.folder / "out"]
        (first,) = self.run_json("check", *arguments, status=1)["findings"]
        pathlib.Path(first["file"]).unlink()
        pathlib.Path(first["test"]).write_text("edited")
        self.run_program("check", *arguments, status=1)
        self.assertEqual(pathlib.Path(first["test"]).read_text(), "edited")
