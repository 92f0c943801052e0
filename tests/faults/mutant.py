"""Builds a fuzzer whose core has one fault, by recompiling only what the patch touches."""

import pathlib
import re
import shutil
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
COMPILE = """clang -c -O2 -fPIC -std=c11 -w -D_GNU_SOURCE -DITERHASH_VERIFY -I. -Icore/include
    -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all""".split()
TRACE = {
    "libfuzzer": ["-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=stack-depth"],
    "afl": ["-fsanitize-coverage=trace-pc-guard"],
}


def link_arguments(engine: str) -> list[str]:
    """Bazel's own, without the output."""
    program = (ROOT / f".build/bazel-bin/fuzz/targets/fuzz-{engine}").resolve()
    words = program.with_name(program.name + "-2.params").read_text().splitlines()
    output = words.index("-o")
    return words[:output] + words[output + 2 :]


def patched_sources(patch: pathlib.Path, folder: pathlib.Path) -> list[pathlib.Path]:
    """A patch to a header takes effect in the sources beside that header."""
    shutil.copytree(ROOT / "core", folder / "core")
    subprocess.run(["patch", "--silent", "--fuzz=0", "-p1", "-i", patch], cwd=folder, check=True)
    changed = [folder / name for name in re.findall(r"^\+\+\+ b/(\S+)", patch.read_text(), re.M)]
    beside = [source for path in changed if path.suffix == ".h" for source in path.parent.glob("*.c")]
    return sorted({*beside, *(path for path in changed if path.suffix == ".c")})


def build(patch: pathlib.Path | None, engine: str, folder: pathlib.Path) -> pathlib.Path:
    """The new objects come first, so the linker leaves out the core's own."""
    sources = patched_sources(patch, folder) if patch else []
    if sources:
        subprocess.run([*COMPILE, *TRACE[engine], *sources], cwd=folder, check=True)
    program = folder / "fuzzer"
    subprocess.run(
        ["clang", "-o", program, *folder.glob("*.o"), *link_arguments(engine)],
        cwd=(ROOT / ".build/bazel-out").resolve().parent,
        check=True,
    )
    return program
