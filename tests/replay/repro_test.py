"""`repro` in an installation whose worker has the faults of tests/case/planted.c."""

import base64
import json
import os
import platform
import random
import re
import shutil

from tests.support.program import PROGRAM, ProgramTest

P = 2**61 - 1


def hash_case(spec, chars, **more):
    return {"kind": "hash", "spec": spec, "width": 8, "chars": chars, **more}


class Repro(ProgramTest):
    def setUp(self):
        super().setUp()
        for source, path in [
            (PROGRAM, "bin/iterhash"),
            ("tests/replay/planted-replay", "libexec/iterhash/replay"),
        ]:
            (self.folder / path).parent.mkdir(parents=True)
            shutil.copy(source, self.folder / path)

    def planted(self, fault):
        environment = {**os.environ, "PLANTED": fault}
        return {"program": self.folder / "bin/iterhash", "env": environment, "cwd": self.folder}

    def write(self, case, **members):
        head = {"format": "iterhash-finding", "version": 1, "kind": "mismatch"}
        path = self.folder / "found.json"
        path.write_text(json.dumps({**head, "case": case, **members}, indent=1))
        return path

    def failures(self, fault, *arguments):
        return self.run_json("repro", *arguments, status=1, **self.planted(fault))["findings"]

    def minimize(self, fault, case):
        (found,) = self.failures(fault, self.write(case), "--minimize", "--time", "100")
        return found

    def test_shows_values_and_where_they_part_until_fixed(self):
        path = self.write(hash_case("java", [1, 2, 0x7F, 4]))
        shown = self.run_program("repro", path, status=1, **self.planted("byte")).stdout
        right = ((1 * 31 + 2) * 31 + 0x7F) * 31 + 4
        self.assertRegex(shown, f"reference +{right:#x}")
        self.assertRegex(shown, f"portable +one-shot {right ^ 1:#x} WRONG, stream {right:#x}")
        self.assertIn("at character 2 (0x7f)", shown)
        self.assertIn("passes", self.run_program("repro", path).stdout)
        self.assertIn("passes", self.run_program("repro", path, "--msan").stdout)

    def test_minimizing_keeps_the_original(self):
        case = hash_case("djb2", [9, 8, 0x7F, 7], alignment=3, cuts=[1], batch=[2])
        small = self.minimize("byte", case)["case"]
        self.assertEqual([small[key] for key in ("chars", "cuts", "batch")], [["0x7f"], [], []])
        self.assertEqual(json.loads((self.folder / "found.json").read_text())["case"], small)
        self.assertEqual(json.loads((self.folder / "found.json.orig").read_text())["case"], case)

    def test_minimizing_keeps_a_state_that_was_solved_for(self):
        draw, t, state = random.Random(1), 0x123456789ABCDEF, 1
        chars = [draw.randrange(P) for _ in range(30)]
        for character in chars:
            state = (state * t + character) % P
        chars = [hex(value) for value in [*chars, -state * t % P]]
        found = self.minimize("zero", hash_case(f"cwpoly:p={P},t={t}", chars, width=64))
        self.assertLessEqual(len(found["case"]["chars"]), 1)

    def test_minimizing_a_long_case_and_a_field_case(self):
        found = self.minimize("long", hash_case("djb2", ["0x61*70000 0x62*3"]))
        self.assertEqual(found["case"]["chars"], ["0x0*70001"])
        case = {"kind": "field", "field": "bits=64", "op": "mul", "a": hex(2**64 - 1), "b": 77}
        small = self.minimize("mul", case)["case"]
        self.assertEqual((small["a"], small["b"]), (hex(2**40), "0x1"))

    def test_crashes_are_classified_with_one_cause_each(self):
        for fault, kind, cause in [
            ("overread", "crash", "heap-buffer-overflow in misbehave"),
            ("masked-overread", "crash", "SEGV in peek_unseen"),
            ("memory", "out-of-memory", "allocation-size-too-big in misbehave"),
            ("leak", "crash", "memory-leak in misbehave"),
        ]:
            with self.subTest(fault):
                (first,) = self.failures(fault, self.write(hash_case("djb2", [1, 2, 3])))
                (second,) = self.failures(fault, self.write(hash_case("cdb", ["5*70"], width=32)))
                self.assertEqual((first["kind"], first["cause"]), (kind, second["cause"]))
                self.assertIn(cause, first["cause"])
                self.assertIn("planted.c:", first["report"])

    def test_raw_inputs_as_the_engines_leave_them(self):
        draw = random.Random(2)
        (self.folder / "raw").mkdir()
        for index in range(3):
            (self.folder / f"raw/crash-{index}").write_bytes(draw.randbytes(64))
        found = next(f for f in self.failures("overread", "raw") if f["case"]["kind"] == "hash")
        target, data = found["target"], (self.folder / found["file"].split(" as ")[0]).read_bytes()
        line = "Base64: " + base64.b64encode(data).decode()
        (self.folder / "log").write_text(f"INFO: Seed: 1\r\n{line}\r\n", encoding="utf-16")
        for name in ["crashes/id:000000,sig:06", "crashes/README.txt", "queue/id:000000"]:
            path = self.folder / target / "default" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        chosen = ["--target", target]
        for arguments in [[line, *chosen], [*line.split(), *chosen], ["log", *chosen], [target]]:
            (again,) = self.failures("overread", *arguments)
            self.assertEqual(again["case"], found["case"])
        (saved,) = self.failures("overread", target, "--minimize")
        self.assertEqual(self.failures("overread", saved["file"])[0]["cause"], found["cause"])
        self.assertEqual(self.run_json("repro", self.folder / "raw")["findings"], [])

    def test_an_input_that_crashes_its_decoder_is_kept_as_bytes(self):
        (self.folder / "input").write_bytes(b"abc!def")
        (found,) = self.failures("decoder", "input", "--target", "field", "--minimize")
        self.assertEqual(found["case"], {"kind": "bytes", "target": "field", "hex": ["21"]})
        self.assertEqual(self.failures("decoder", found["file"])[0]["kind"], "crash")

    def test_a_hang_shows_where_it_stood(self):
        (found,) = self.failures("hang", self.write(hash_case("djb2", [1, 2, 3])))
        self.assertEqual((found["kind"], found["cause"]), ("hang", "power-of-two portable"))
        self.assertIn("planted.c:", found["report"])

    def test_collisions_pass_while_they_collide(self):
        path = self.folder / "pair.json"
        self.run_program("collide", "java", "--save", path)
        self.assertIn("collides as recorded", self.run_program("repro", path).stdout)
        known = json.loads(path.read_text())
        known["spec"] = "sdbm"
        path.write_text(json.dumps(known))
        self.assertIn("not as recorded", self.run_program("repro", path, status=1).stdout)

    def test_what_cannot_be_replayed_does_not_pass(self):
        lacking = "neon" if platform.machine() == "x86_64" else "avx2"
        path = self.write(hash_case("djb2", []), kernel=lacking)
        self.assert_refused(["repro", path], lacking, "this CPU lacks")
        path.write_text(path.read_text()[:70])
        self.assert_refused(["repro", path], "truncated")
        self.assert_refused(["repro", self.write({}, version=2)], "version 2")
        self.assert_refused(["repro", "absent"], "No such file")
        self.assert_refused(["repro", "Base64: AA*A"], "character 3")

    def test_a_finding_under_any_name_is_never_taken_for_a_raw_input(self):
        text = self.write(hash_case("djb2", []), kernel="no-such-kernel").read_bytes()
        for name, content, cause in (
            ("finding.txt", text, "no-such-kernel"),
            ("finding.json.orig", text, "no-such-kernel"),
            ("fenced", b"```json\n" + text + b"\n```", "line 1"),
            ("latin-1", text + b"\n\xe9", "not valid UTF-8"),
        ):
            (self.folder / name).write_bytes(content)
            self.assert_refused(["repro", self.folder / name], cause)

    def test_nothing_is_no_pass(self):
        for nothing in (b"", b"\n"):
            for target in ([], ["--target", "field"]):
                self.assert_refused(["repro", "-", *target], "input is empty", stdin=nothing)
        self.assert_refused(["repro", "Base64: "], "empty")
        (self.folder / "none").mkdir()
        self.assert_refused(["repro", self.folder / "none"], "nothing to replay")
        (self.folder / "none/cut").touch()
        self.assert_refused(["repro", self.folder / "none/cut"], "empty")
        self.run_program("repro", self.folder / "none/cut", "--target", "field")
        (self.folder / "none/campaign.json").touch()
        self.run_program("repro", self.folder / "none")

    def test_a_probability_is_counted_again_or_marked(self):
        path = self.folder / "pair.json"
        known = {"format": "iterhash-collision", "version": 1, "source": "edited", "bound": "1"}
        known.update(probability="1/2", key=[1, 0], strings=[[1, 2], [2, 1]])
        path.write_text(json.dumps({**known, "spec": "power-of-two:bits=4"}))
        self.assertIn("but it is 1/8", self.run_program("repro", path, status=1).stdout)
        path.write_text(json.dumps({**known, "spec": "power-of-two:bits=64"}))
        shown = self.run_program("repro", path).stdout
        self.assertRegex(shown, "probability +1/2.* not checked")
        self.assertNotIn("collides as recorded", shown)
        self.assertFalse(self.run_json("repro", path)["passed"][0]["probability_checked"])

    def test_a_wrong_type_names_its_line(self):
        case = hash_case("djb2", [1, 2], cuts=[1], alignment=0)
        finding = self.write(case, cause='a": "{', minimized=True, diagnoses=["x"]).read_text()
        self.run_program("collide", "cwpoly:p=7", "--length", "3", "--save", self.folder / "pair")
        path = self.folder / "edited.json"
        for lines in (finding.splitlines(), (self.folder / "pair").read_text().splitlines()):
            for number, line in enumerate(lines):
                value = re.fullmatch(r'( +(?:"\w+": )?)(?:".*"|\w+)(,?)', line)
                if value:
                    edited = [*lines[:number], f"{value[1]}null{value[2]}", *lines[number + 1 :]]
                    path.write_text("\n".join(edited))
                    self.assert_refused(["repro", path], f"line {number + 1}: ")
        error = self.run_program("repro", self.write(case, version=[1]), status=2).stderr
        self.assertIn('line 3: "version" must be a number, not a list', error)
