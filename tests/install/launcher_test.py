"""The launcher and the set-up, with stand-ins for Bazel, apt-get and sudo."""

import os
import pathlib
import shutil
import unittest

from tests.support.program import ProgramTest

ON_DEBIAN_12 = {"ID=debian", 'VERSION_ID="12"'} <= set(
    pathlib.Path("/etc/os-release").read_text().splitlines()
)

BAZEL = """echo "$*" >>"$LOG"
[ ! -e core/broken ] || exit 1
mkdir -p .build/bazel-bin/dist/bin && cd .build/bazel-bin
printf '#!/bin/sh\\nprintf "<%%s>" "$@"; exit 1\\n' >dist/bin/iterhash && chmod +x dist/bin/iterhash
echo bin/iterhash | tee program.files >runtime.files"""
APT_GET = 'echo "apt-get $*" >>"$LOG"; case $* in *install*) cp "$0" "${0%/*}/widget" ;; esac'
SUDO = 'echo sudo >>"$LOG"; exec "$@"'


class LauncherTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.checkout, self.log = self.folder / "a checkout", self.folder / "log"
        for folder in (self.checkout / "ci", self.checkout / "core", self.folder / "bin"):
            folder.mkdir(parents=True)
        for script in ("iterhash", "ci/lib.sh", "ci/setup"):
            shutil.copy(script, self.checkout / script)
        (self.checkout / "ci/packages.txt").write_text("build shell sh\ntest absent no-such-tool\n")
        for name, body in (("bazel", BAZEL), ("apt-get", APT_GET), ("sudo", SUDO)):
            (self.folder / "bin" / name).write_text(f"#!/bin/sh\n{body}\n")
            (self.folder / "bin" / name).chmod(0o755)

    def launch(self, *arguments, status=1):
        """Returns the process and the tools that it called."""
        self.log.write_text("")
        environment = {"PATH": f"{self.folder}/bin:/usr/bin:/bin", "LOG": str(self.log)}
        program = self.checkout / "iterhash"
        process = self.run_program(*arguments, program=program, status=status, env=environment)
        return process, self.log.read_text()

    def test_arguments_and_status_pass_through_and_only_a_change_rebuilds(self):
        process, calls = self.launch("hash", "a b", "", "$HOME")
        self.assertEqual(process.stdout, "<hash><a b><><$HOME>")
        self.assertIn("//:program", calls)
        self.assertEqual(self.launch("hash")[1], "")
        self.assertIn("//:runtime", self.launch("fuzz")[1])
        for change in (pathlib.Path.touch, pathlib.Path.unlink):
            change(self.checkout / "core/new.c")
            self.assertIn("//:program", self.launch("hash")[1])

    def test_a_failed_build_never_runs_the_stale_program(self):
        self.launch("hash")
        (self.checkout / "core/broken").touch()
        for _ in range(2):
            process, _ = self.launch("hash", status=2)
            self.assertEqual(process.stdout, "")
            self.assertIn("the build failed", process.stderr)

    @unittest.skipUnless(ON_DEBIAN_12, "only Debian 12 installs packages")
    def test_only_what_is_missing_is_installed_with_sudo_unless_root(self):
        with (self.checkout / "ci/packages.txt").open("a") as packages:
            packages.write("run widget-tools widget\n")
        process, calls = self.launch("hash")
        self.assertIn("installing widget-tools\n", process.stderr)
        self.assertIn("install --no-install-recommends widget-tools\n", calls)
        self.assertEqual("sudo" in calls, os.geteuid() != 0)

    def test_other_systems_get_a_list(self):
        setup, release = self.checkout / "ci/setup", self.folder / "os-release"
        setup.write_text(setup.read_text().replace("/etc/os-release", str(release)))
        release.write_text("ID=fedora\n")
        (self.checkout / "ci/packages.txt").write_text("run widget-tools widget\n")
        process, calls = self.launch("hash", status=2)
        self.assertIn("widget-tools", process.stderr)
        self.assertEqual(calls, "")
