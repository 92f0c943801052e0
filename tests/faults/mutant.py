"""Builds a program whose core has one fault, by recompiling only what the patch touches."""

import pathlib
import re
import shutil
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILT = ROOT / ".build/bazel-bin"
COMPILE = "clang -c -O2 -fPIC -std=c11 -w -D_GNU_SOURCE -I. -Icore/include".split()
PROGRAMS = {
    "plain": "fuzz/programs/enumerate",
    "libfuzzer": "fuzz/programs/fuzz-libfuzzer",
    "afl": "fuzz/programs/fuzz-afl",
}


def compile_command(flavor: str) -> list[str]:
    lines = (BUILT / "tests/faults/flavor_flags.txt").read_text().splitlines()
    return COMPILE + next(words[1:] for words in map(str.split, lines) if words[0] == flavor)


def link_arguments(flavor: str) -> list[str]:
    """Bazel's own, without the output."""
    program = (BUILT / PROGRAMS[flavor]).resolve()
    words = program.with_name(program.name + "-2.params").read_text().splitlines()
    output = words.index("-o")
    return words[:output] + words[output + 2 :]


def patched_sources(patch: pathlib.Path, folder: pathlib.Path) -> list[str]:
    """Those that the patch changes, or that include a header which it changes."""
    shutil.copytree(ROOT / "core", folder / "core")
    subprocess.run(["patch", "--silent", "--fuzz=0", "-p1", "-i", patch], cwd=folder, check=True)
    changed = set(re.findall(r"^\+\+\+ b/(\S+)", patch.read_text(), re.M))
    if not any(name.endswith(".h") for name in changed):
        return sorted(changed)
    sources = sorted(str(path.relative_to(folder)) for path in folder.glob("core/**/*.c"))
    rules = subprocess.check_output([*COMPILE, "-MM", *sources], cwd=folder, text=True)
    lines = rules.replace("\\\n", "").replace("./core", "core").splitlines()
    needs = [line.split()[1:] for line in lines]
    return [files[0] for files in needs if changed.intersection(files)]


def build(patch: pathlib.Path | None, flavor: str, folder: pathlib.Path) -> pathlib.Path:
    """The new objects come first, so the linker leaves out the core's own."""
    for number, source in enumerate(patched_sources(patch, folder) if patch else []):
        subprocess.run([*compile_command(flavor), source, f"-o{number}.o"], cwd=folder, check=True)
    program = folder / "mutant"
    subprocess.run(
        ["clang", "-o", program, *folder.glob("*.o"), *link_arguments(flavor)],
        cwd=(ROOT / ".build/bazel-out").resolve().parent,
        check=True,
    )
    return program
