"""The launcher and the set-up, with stand-ins for Bazel, apt-get and sudo."""

import os
import pathlib
import shutil

from tests.support.program import ProgramTest

BAZEL = """[ "$1" != --version ] || exec echo "bazel ${VERSION-4.2.3}"
echo "$*" >>"$LOG"
[ ! -e core/broken ] || exit 1
mkdir -p .build/bazel-bin/dist/bin && cd .build/bazel-bin
printf '#!/bin/sh\\nprintf "<%%s>" "$@"; exit 1\\n' >dist/bin/iterhash && chmod +x dist/bin/iterhash
echo bin/iterhash | tee program.files >runtime.files"""
APT_GET = 'echo "apt-get $*" >>"$LOG"; case $* in *install*) cp "$0" "${0%/*}/widget" ;; esac'
APT_CACHE = "echo gcc; echo '  Depends: cpp'; echo '  Depends: gcc-13'"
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
        tools = {"bazel": BAZEL, "apt-get": APT_GET, "apt-cache": APT_CACHE, "sudo": SUDO}
        tools["dpkg-query"] = "echo 7.7.1+ds-1"
        for name, body in tools.items():
            (self.folder / "bin" / name).write_text(f"#!/bin/sh\n{body}\n")
            (self.folder / "bin" / name).chmod(0o755)

    def pretend(self, system):
        setup, release = self.checkout / "ci/lib.sh", self.folder / "os-release"
        setup.write_text(setup.read_text().replace("/etc/os-release", str(release)))
        release.write_text(system)

    def launch(self, *arguments, status=1, **variables):
        """Returns the process and the tools that it called."""
        self.log.write_text("")
        environment = {"PATH": f"{self.folder}/bin:/usr/bin:/bin", "LOG": str(self.log)}
        environment.update(variables)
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

    def test_only_what_is_missing_is_installed_with_sudo_unless_root(self):
        with (self.checkout / "ci/packages.txt").open("a") as packages:
            packages.write("run widget-GCC-tools widget\n")
        for system in ("ID=debian\n", "ID=ubuntu\n", 'ID=pop\nID_LIKE="ubuntu debian"\n'):
            self.pretend(system)
            (self.folder / "bin/widget").unlink(missing_ok=True)
            (self.checkout / "core/changed.c").write_text(system)
            process, calls = self.launch("hash")
            self.assertIn("installing widget-13-tools\n", process.stderr)
            self.assertIn("install --no-install-recommends widget-13-tools\n", calls)
            self.assertEqual("sudo" in calls, os.geteuid() != 0)

    def test_other_systems_get_a_list(self):
        self.pretend("ID=fedora\n")
        (self.checkout / "ci/packages.txt").write_text("run widget-tools widget\n")
        process, calls = self.launch("hash", status=2)
        self.assertIn("widget-tools", process.stderr)
        self.assertEqual(calls, "")

    def test_each_bazel_gets_its_own_flags_and_a_user_no_errors_for_warnings(self):
        versions = ("4.2.3", 0, 0), ("7.7.1", 1, 0), ("9.0.0", 0, 1), ("no_version", 1, 0)
        for version, has_flag, is_warned in versions:
            (self.checkout / "core/changed.c").write_text(version)
            process, calls = self.launch("hash", VERSION=version, BAZEL="bazel")
            self.assertEqual("--noenable_bzlmod" in calls, has_flag)
            self.assertEqual("never been tried" in process.stderr, is_warned)
            self.assertNotIn("strict", calls)
        (self.checkout / "core/changed.c").unlink()
        self.assertIn("--config=strict", self.launch("hash", ITERHASH_STRICT="1")[1])
