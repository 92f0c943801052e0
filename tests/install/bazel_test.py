"""Other Bazel projects that depend on //core. Runs from the checkout, outside Bazel."""

import json
import pathlib
import shutil
import subprocess

from tests.support.program import ProgramTest

CHOICE = """unset ITERHASH_STRICT; source ci/lib.sh; choose_bazel
    bazel_version "$bazel"; printf '%s\\n' "$bazel" "${bazel_options[@]}" """
VERSION, BAZEL, *OFFLINE = subprocess.check_output(["bash", "-c", CHOICE], text=True).splitlines()

# Debian's Bazel 7 has its own copies of most modules that it needs, but not of these.
EMPTY_MODULES = "apple_support", "buildozer", "protobuf", "zlib"


class BazelTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.origin, self.project = self.folder / "origin", self.folder / "project"
        for part in ("core", "ci"):
            shutil.copytree(part, self.origin / part)
        for part in ("BUILD", "MODULE.bazel", "WORKSPACE"):
            shutil.copy(part, self.origin)
        git = ["git", "-C", self.origin, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        for words in (["init", "-qb", "main"], ["add", "."], ["commit", "-qm", "Snapshot"]):
            subprocess.check_call([*git, *words])
        self.remote = json.dumps(self.origin.as_uri())

        self.project.mkdir()
        shutil.copy("tests/install/consumer.c", self.project)
        (self.project / "BUILD").write_text(
            'cc_binary(name = "consumer", srcs = ["consumer.c"], deps = ["@iterhash//core"])\n'
        )

    def build_and_run(self, *options):
        start = ["--batch", f"--output_base={self.folder / 'output'}"]
        build = ["build", "--repo_env=CC=gcc", "--copt=-O1", "--copt=-Werror", *options]
        self.run_program(*start, *build, "//:consumer", program=BAZEL, cwd=self.project)
        program = self.project / "bazel-bin/consumer"
        self.assertEqual(self.run_program(program=program).stdout, "99162322\n")

    def test_a_workspace_builds_the_core_with_gcc_through_git_repository(self):
        shutil.copytree("ci/bazel/offline", self.project / "ci/bazel/offline")
        (self.project / "WORKSPACE").write_text(
            pathlib.Path("WORKSPACE").read_text().replace('"iterhash"', '"consumer"')
            + 'load("@bazel_tools//tools/build_defs/repo:git.bzl", "git_repository")\n'
            + f'git_repository(name = "iterhash", remote = {self.remote}, branch = "main")\n'
        )
        self.build_and_run(*OFFLINE)

    def test_a_module_builds_the_core_through_git_override(self):
        if int(VERSION) < 7:
            self.skipTest("modules need Bazel 7")
        head = ["git", "-C", self.origin, "rev-parse", "HEAD"]
        commit = subprocess.check_output(head, text=True).strip()
        (self.project / "MODULE.bazel").write_text(
            'bazel_dep(name = "iterhash")\n'
            f'git_override(module_name = "iterhash", remote = {self.remote}, commit = "{commit}")\n'
        )
        overrides = [f"--registry={self.folder.as_uri()}"]
        for name in EMPTY_MODULES:
            (self.folder / name).mkdir()
            (self.folder / name / "MODULE.bazel").write_text(f'module(name = "{name}")\n')
            overrides.append(f"--override_module={name}={self.folder / name}")
        self.build_and_run("--noenable_workspace", *overrides)
