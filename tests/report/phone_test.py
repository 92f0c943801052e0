"""The pages as a browser lays them out on a phone. Needs Chromium on the PATH."""

import html
import json
import os
import pathlib
import re
import shutil
import unittest

from tests.support.program import ProgramTest

CHROMIUM = shutil.which("chromium")
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --dump-dom""".split()
PHONE = 360
LONG = "W" * 100

# The pages allow no script, and a window cannot be this narrow, so each is measured in a frame.
FRAME = f"""<iframe width="{PHONE}" height="700" srcdoc="%s" onload="
    const page = this.contentDocument.documentElement;
    this.setAttribute('data-excess', page.scrollWidth - page.clientWidth)"></iframe>"""


@unittest.skipUnless(CHROMIUM, "Chromium is not installed")
class PhoneTest(ProgramTest):
    def excess_widths(self, pages):
        frames = self.folder / "frames.html"
        body = "".join(FRAME % html.escape(page) for page in pages)
        frames.write_text(f'<!DOCTYPE html><meta charset="utf-8">{body}')
        flags = [*FLAGS, f"--user-data-dir={self.folder / 'profile'}"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        environment = {**os.environ, "HOME": str(self.folder), "TMPDIR": "/tmp"}
        shown = self.run_program(*flags, frames.as_uri(), program=CHROMIUM, env=environment).stdout
        return [int(width) for width in re.findall(r'data-excess="(\d+)"', shown)]

    def campaign_page(self):
        out = self.folder / LONG
        shutil.copytree("tests/campaign/version-1", out)
        finding = json.loads(pathlib.Path("tests/case/finding-v1.json").read_text())
        finding.update(cause=LONG, detail=LONG, target=LONG)
        collision = {"format": "iterhash-collision", "version": 1, "source": "test", "bound": "1"}
        collision["spec"] = "pearson:bits=8,init=0,table=" + "/".join(map(str, range(256)))
        collision["strings"] = [list(range(256)), list(b"Wm" * 200)]
        collision["probability"] = f"{10**60}/{10**60 + 1}"
        for part, document in (("findings", finding), ("collisions", collision)):
            (out / part).mkdir()
            (out / part / f"{LONG}.json").write_text(json.dumps(document))
        self.assertEqual(len(self.run_json("report", out, status=1)["collisions"]), 1)
        return (out / "report.html").read_text()

    def suite_page(self):
        suite, out = self.folder / "suite.json", self.folder / "suite"
        check = {"name": LONG, "as": "java", "sources": [f"{LONG}.c"]}
        suite.write_text(json.dumps({"checks": [check]}))
        self.run_program("check", "--suite", suite, "--out", out, status=2)
        return (out / "report.html").read_text()

    def claims_page(self):
        path = self.folder / "claims.html"
        self.run_program("claims", "best-at-2", "cwpoly-tau", "--html", path)
        return path.read_text()

    def test_no_page_scrolls_sideways(self):
        pages = [self.campaign_page(), self.suite_page(), self.claims_page()]
        unwrapped = pages[1].replace("overflow-wrap:anywhere", "")
        *fitted, planted = self.excess_widths([*pages, unwrapped])
        self.assertEqual(fitted, [0, 0, 0])
        self.assertGreater(planted, 0)
