"""The packages, as a user who is not root meets them. Runs from the checkout, outside Bazel."""

import os
import pathlib
import re
import shlex
import shutil
import subprocess
import tempfile

from tests.support.program import ProgramTest

CHECKOUT = pathlib.Path.cwd()
NOBODY = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}
HELLO = "99162322\n"


class InstalledTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="iterhash install ")
        cls.addClassCleanup(folder.cleanup)
        root = pathlib.Path(folder.name)
        root.chmod(0o755)
        listing = subprocess.check_output(["ci/package", root], text=True)
        cls.tarball, cls.deb = listing.splitlines()
        cls.moved = root / "moved here"
        cls.moved.mkdir()
        subprocess.check_call(["tar", "-xf", cls.tarball, "-C", cls.moved, "--strip-components=1"])
        subprocess.check_call(["dpkg-deb", "--extract", cls.deb, root / "from deb"])
        cls.from_deb = root / "from deb/usr"

    def use(self, prefix):
        work = self.folder / "my work"
        work.mkdir()
        self.folder.chmod(0o755)
        work.chmod(0o777)
        shutil.copy("tests/data/subjects/signed_tail.c", work / "my hash.c")
        environment = {"PATH": "/usr/bin:/bin", "HOME": str(work)}
        options = {"program": prefix / "bin/iterhash", "cwd": work, "env": environment, **NOBODY}

        campaign = self.run_json("fuzz", "--time", "4", "--target", "field", **options)
        self.assertGreater(campaign["executions"], 0)
        checked = self.run_json("check", "my hash.c", "--as", "fnv1a-32", status=1, **options)
        replayed = self.run_json("repro", checked["findings"][0]["file"], status=1, **options)
        self.assertEqual(len(replayed["findings"]), 1)
        self.assertEqual(len(self.run_json("collide", "java", **options)["strings"]), 2)
        claims = self.run_json("claims", "cwpoly-xor", **options)["claims"]
        self.assertEqual(claims[0]["verdict"], "refuted")

    def test_the_tarball_works_wherever_it_is_put(self):
        self.use(self.moved)

    def test_the_package_works(self):
        self.use(self.from_deb)

    def test_the_package_has_its_dependencies_manual_and_completion(self):
        depends = subprocess.check_output(["dpkg-deb", "--field", self.deb, "Depends"], text=True)
        names = {entry.split()[0] for entry in depends.split(", ")}
        dynamic = subprocess.check_output(["readelf", "-d", self.from_deb / "bin/iterhash"])
        soname = re.search(rb"libflint[-.\w]*", dynamic).group().decode()
        owner = subprocess.check_output(["dpkg", "--search", f"*/{soname}"], text=True)
        self.assertLessEqual({"afl++", "clang", owner.split(":")[0]}, names)
        for path in ("man/man1/iterhash.1.gz", "bash-completion/completions/iterhash"):
            self.assertGreater((self.from_deb / "share" / path).stat().st_size, 0)

    def test_only_programs_are_executable(self):
        for prefix in self.moved, self.from_deb:
            files = [path for path in prefix.rglob("*") if path.is_file()]
            programs = [path for path in files if path.stat().st_mode & 0o111]
            self.assertEqual({path.parent.name for path in programs}, {"bin", "iterhash"})
            self.assertEqual({path.read_bytes()[:4] for path in programs}, {b"\x7fELF"})

    def test_no_installed_file_refers_to_the_checkout(self):
        for path in self.moved.rglob("*"):
            if path.is_symlink():
                self.assertEqual(path.resolve().parent, path.parent)
            elif path.is_file():
                for trace in (f"{CHECKOUT}/", "/execroot/"):
                    self.assertFalse(trace.encode() in path.read_bytes(), f"{path} holds {trace}")

    def test_c_and_cxx_programs_build_through_pkg_config(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.moved / "lib/pkgconfig")}
        flags = subprocess.check_output(
            ["pkg-config", "--cflags", "--libs", "iterhash"], env=environment, text=True
        )
        program = self.folder / "consumer"
        for compiler in (["gcc", "-std=c99"], ["g++", "-xc++"], ["clang", "-static"]):
            strict = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
            source = ["tests/install/consumer.c", "-o", program]
            subprocess.check_call([*compiler, *strict, *source, *shlex.split(flags)])
            self.assertEqual(self.run_program(program=program).stdout, HELLO)

    def test_the_libraries_need_libc_alone_and_define_only_their_own_names(self):
        shared, static = self.moved / "lib/libiterhash.so", self.moved / "lib/libiterhash.a"
        dynamic = subprocess.check_output(["readelf", "-d", shared], text=True)
        needed = [line.split()[-1] for line in dynamic.splitlines() if "NEEDED" in line]
        self.assertEqual([name for name in needed if "ld-linux" not in name], ["[libc.so.6]"])
        for arguments in (["-D", shared], [static]):
            symbols = subprocess.check_output(
                ["nm", "-gj", "--defined-only", *arguments], text=True
            )
            self.assertIn("iterhash_new", symbols.split())
            foreign = [name for name in symbols.split() if not name.startswith("iterhash_")]
            self.assertEqual([name for name in foreign if not name.endswith(":")], [])
