"""A sandbox that refuses to turn address randomization off, as Docker's default profile does."""

import ctypes
import errno
import pathlib
import struct
import subprocess

from tests.support.program import ProgramTest

LAUNCHER = pathlib.Path("iterhash").resolve()
SETTING = "/proc/sys/vm/mmap_rnd_bits"
SYS_PERSONALITY, ADDR_NO_RANDOMIZE, QUERY = 135, 0x40000, 0xFFFFFFFF
LOAD, IF_EQUAL, IF_SET, RETURN = 0x20, 0x15, 0x45, 0x06
FILTER = [
    (LOAD, 0, 0, 0),
    (IF_EQUAL, 0, 4, SYS_PERSONALITY),
    (LOAD, 0, 0, 16),
    (IF_EQUAL, 2, 0, QUERY),
    (IF_SET, 0, 1, ADDR_NO_RANDOMIZE),
    (RETURN, 0, 0, 0x50000 | errno.EPERM),
    (RETURN, 0, 0, 0x7FFF0000),
]
CHECK = ["check", "--as", "java", "--call", "size ? *data : 0", "--max-length", "1", "--runs", "99"]
FUZZ = ["fuzz", "--target", "field", "--time", "1", "--out", "campaign"]


def refuse_personality():
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *row) for row in FILTER))
    program = struct.pack("HP", len(FILTER), ctypes.addressof(code))
    no_new_privileges, set_seccomp, by_filter = 38, 22, 2
    libc = ctypes.CDLL(None)
    assert libc.prctl(no_new_privileges, 1, 0, 0, 0) == 0
    assert libc.prctl(set_seccomp, by_filter, program, 0, 0) == 0


def has_old_sanitizers():
    return int(subprocess.check_output(["clang", "-dumpversion"]).split(b".")[0]) < 18


class SandboxTest(ProgramTest):
    def run_confined(self, bits, arguments, status):
        """The machine keeps its setting: only what the program reads of it changes."""
        self.run_program("repro", "--json", program=LAUNCHER, status=2)
        if subprocess.run(["unshare", "-m", "true"], capture_output=True).returncode != 0:
            self.skipTest("it takes a mount namespace")
        (self.folder / "bits").write_text(f"{bits}\n")
        script = f'mount --bind bits {SETTING} && exec "$@"'
        words = ["-m", "sh", "-c", script, "-", LAUNCHER, *arguments]
        options = {"program": "unshare", "cwd": self.folder, "preexec_fn": refuse_personality}
        return self.run_program(*words, status=status, **options).stderr

    def test_with_few_random_bits_all_works(self):
        for arguments in (CHECK, FUZZ):
            printed = self.run_confined(28, arguments, 0)
            self.assertEqual(printed.count("ADDR_NO_RANDOMIZE"), int(has_old_sanitizers()))

    def test_with_many_the_remedy_is_named_and_nothing_is_a_finding(self):
        for arguments in (CHECK, FUZZ):
            printed = self.run_confined(32, arguments, 2 if has_old_sanitizers() else 0)
            self.assertEqual("vm.mmap_rnd_bits=28" in printed, has_old_sanitizers())
        self.assertEqual(list(self.folder.glob("**/*findings/*")), [])
