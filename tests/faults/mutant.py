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


def patched_sources(patch: pathlib.Path, folder: pathlib.Path) -> list[str]:
    """Those that the patch changes, or that include a header which it changes."""
    shutil.copytree(ROOT / "core", folder / "core")
    subprocess.run(["patch", "--silent", "--fuzz=0", "-p1", "-i", patch], cwd=folder, check=True)
    changed = set(re.findall(r"^\+\+\+ b/(\S+)", patch.read_text(), re.M))
    sources = sorted(str(path.relative_to(folder)) for path in folder.glob("core/**/*.c"))
    rules = subprocess.check_output([*COMPILE, "-MM", *sources], cwd=folder, text=True)
    needs = [rule.replace("./core", "core").split()[1:] for rule in rules.replace("\\\n", "").splitlines()]
    return [files[0] for files in needs if changed.intersection(files)]


def build(patch: pathlib.Path | None, engine: str, folder: pathlib.Path) -> pathlib.Path:
    """The new objects come first, so the linker leaves out the core's own."""
    for number, source in enumerate(patched_sources(patch, folder) if patch else []):
        subprocess.run([*COMPILE, *TRACE[engine], source, f"-o{number}.o"], cwd=folder, check=True)
    program = folder / "fuzzer"
    subprocess.run(
        ["clang", "-o", program, *folder.glob("*.o"), *link_arguments(engine)],
        cwd=(ROOT / ".build/bazel-out").resolve().parent,
        check=True,
    )
    return program
