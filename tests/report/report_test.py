import html
import html.parser
import json
import pathlib
import shlex
import shutil
import xml.etree.ElementTree

from tests.support.program import ProgramTest

HOSTILE = "<img src=x onerror=alert(1)>\"'&|`[a](b)$(id)]]>"


class Tags(html.parser.HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.names, self.text = set(), ""
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *(name for name, _ in attributes)}

    def handle_data(self, data):
        self.text += data


class ReportTest(ProgramTest):
    def test_hostile_names_stay_text_in_every_report(self):
        out = self.folder / "campaign"
        shutil.copytree("tests/campaign/version-1", out)
        finding = json.loads(pathlib.Path("tests/case/finding-v1.json").read_text())
        finding.update(cause=HOSTILE + "\x1b[2J\n# title", detail=HOSTILE, target=HOSTILE)
        file = out / "findings" / f"{HOSTILE}.json"
        file.parent.mkdir()
        file.write_text(json.dumps(finding))

        self.assertNotIn("\x1b", self.run_program("report", out, status=1).stdout)
        command = json.loads((out / "report.json").read_text())["findings"][0]["command"]
        self.assertEqual(shlex.split(command), ["iterhash", "repro", str(file.resolve())])

        page = Tags((out / "report.html").read_text())
        self.assertFalse(page.names & {"img", "script", "link", "src", "href", "onerror"})
        for text in (command, "cwpoly: not run", "Enumeration: not run"):
            self.assertIn(text, page.text)

        failure = xml.etree.ElementTree.parse(out / "junit.xml").find(".//failure")
        self.assertEqual(failure.text, f"{HOSTILE}\n{command}")

        markdown = (out / "summary.md").read_text()
        self.assertFalse(set(markdown) & set("<`[\x1b"))
        self.assertIn(command, html.unescape(markdown))

    def test_collisions_show_their_strings_and_lengths(self):
        out = self.folder / "campaign"
        shutil.copytree("tests/campaign/version-1", out)
        run = {"head": [1], "repeat": 0, "times": str(2**70), "tail": [2, 3]}
        texts = ["<img src=x>&", "a"]
        stored = {
            "long": ("pearson:bits=2", [[], run]),
            "text": ("java", [list(text.encode()) for text in texts]),
        }
        (out / "collisions").mkdir()
        for name, (spec, strings) in stored.items():
            document = {"format": "iterhash-collision", "version": 1, "source": "test"}
            document.update(spec=spec, strings=strings, probability="1", bound="1")
            (out / "collisions" / f"{name}.json").write_text(json.dumps(document))

        long, text = (known["strings"] for known in self.run_json("report", out)["collisions"])
        self.assertEqual(
            [(string["text"], int(string["length"])) for string in long + text],
            [('""', 0), (f"1 + 0 x {2**70} + 2,3", 2**70 + 3), ('"<img src=x>&"', 12), ('"a"', 1)],
        )
        page = Tags((out / "report.html").read_text())
        self.assertFalse(page.names & {"img", "src"})
        for shown in ('12 characters"<img src=x>&"', '1 character"a"', f"{2**70 + 3} characters1"):
            self.assertIn(shown, page.text)
