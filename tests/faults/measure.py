"""Reports which planted faults each engine catches from an empty corpus, and how soon."""

import argparse
import dataclasses
import fnmatch
import os
import pathlib
import subprocess
import sys
import tempfile
import time

from tests.faults import mutant

PATCHES = sorted(pathlib.Path(__file__).parent.glob("patches/*.patch"))
QUICK = ["field-p64-fold-carry", "field-add-sum-equals-p", "hash-stream-zero-state"]
QUICK_RUNS = 20_000
ENVIRONMENT = {
    "ASAN_OPTIONS": "abort_on_error=1:symbolize=0:detect_leaks=0:quarantine_size_mb=8"
    ":malloc_context_size=0:allocator_release_to_os_interval_ms=-1",
    "UBSAN_OPTIONS": "abort_on_error=1:symbolize=0",
    "AFL_BENCH_UNTIL_CRASH": "1",
    "AFL_DISABLE_TRIM": "1",
    "AFL_EXIT_ON_SEED_ISSUES": "1",
    "AFL_EXPAND_HAVOC_NOW": "1",
    "AFL_FAST_CAL": "1",
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1",
    "AFL_NO_AFFINITY": "1",
    "AFL_NO_UI": "1",
    "AFL_SKIP_CPUFREQ": "1",
}


@dataclasses.dataclass
class Trial:
    program: pathlib.Path
    engine: str
    target: str
    steering: bool


def cpu_seconds(process: int) -> float:
    """Of a process and its descendants, so that a busy machine does not distort the figures."""
    try:
        fields = pathlib.Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
        children = pathlib.Path(f"/proc/{process}/task/{process}/children").read_text().split()
    except OSError:
        return 0.0
    own = sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")
    return own + sum(cpu_seconds(int(child)) for child in children)


def command(trial: Trial, folder: pathlib.Path, runs: int) -> list[str | pathlib.Path]:
    if trial.engine == "libfuzzer":
        # As in a campaign, the clock rations slow inputs unless the run must be repeatable.
        bound = "-entropic_scale_per_exec_time=1" if runs < 0 else f"-runs={runs}"
        return [trial.program, "-seed=1", "-max_len=256", "-len_control=0", bound]
    (folder / "in").mkdir()
    (folder / "in/blank").write_bytes(bytes(32))
    return ["afl-fuzz", "-iin", "-oout", "-s1", "-G256", "-t10000", "--", trial.program]


def seconds_to_catch(trial: Trial, limit: float, runs: int = -1) -> float | None:
    """None if the fault survives. An engine that stops for any other reason is an error."""
    settings = {"ITERHASH_TARGET": trial.target, "ITERHASH_STEERING": str(int(trial.steering))}
    with tempfile.TemporaryDirectory() as name, open(f"{name}/log", "w+b") as log:
        folder, spent = pathlib.Path(name), 0.0
        engine = subprocess.Popen(
            ["setarch", "-R", *command(trial, folder, runs)],
            cwd=folder,
            env={**os.environ, **ENVIRONMENT, **settings},
            stdout=log,
            stderr=log,
        )
        while engine.poll() is None and spent < limit:
            time.sleep(0.05)
            spent = max(spent, cpu_seconds(engine.pid))
        engine.terminate()
        engine.wait()
        said = (folder / "log").read_text(errors="replace")
        crashes = [*folder.glob("crash-*"), *folder.glob("out/*/crashes/id*")]
        if crashes or "results in a crash" in said:
            return spent
        if spent < limit and f"Done {runs} runs" not in said:
            sys.exit(f"{trial.engine} stopped without a finding:\n{said[-2000:]}")
        return None


def measure(patch: pathlib.Path, engine: str, limits: list[float], runs: int) -> list[float | None]:
    """With steering and then without. A limit of 0 leaves that run out."""
    with tempfile.TemporaryDirectory() as folder:
        program = mutant.build(patch, engine, pathlib.Path(folder))
        target = patch.stem.partition("-")[0]
        return [
            seconds_to_catch(Trial(program, engine, target, steering), limit, runs)
            for steering, limit in zip((True, False), limits)
            if limit > 0
        ]


def is_sound_core_clean() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        program = mutant.build(None, "libfuzzer", pathlib.Path(folder))
        trials = [Trial(program, "libfuzzer", target, True) for target in ("field", "hash")]
        return all(seconds_to_catch(trial, float("inf"), 2000) is None for trial in trials)


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/faults", description=__doc__)
    parser.add_argument("names", nargs="*", default=["*"], help="patterns of faults")
    parser.add_argument("--engine", choices=list(mutant.TRACE), help="only this one")
    parser.add_argument("--time", type=float, default=30, help="CPU-seconds with steering")
    parser.add_argument("--plain-time", type=float, default=30, help="and without; 0 for no run")
    parser.add_argument("--quick", action="store_true", help="a few faults, bounded by executions")
    options = parser.parse_args()
    names, runs = (QUICK, QUICK_RUNS) if options.quick else (options.names, -1)
    engines = ["libfuzzer"] if options.quick else [options.engine] if options.engine else list(mutant.TRACE)
    limits = [float("inf"), 0] if options.quick else [options.time, options.plain_time]
    patches = [p for p in PATCHES if any(fnmatch.fnmatch(p.stem, name) for name in names)]
    if not patches:
        parser.error("no fault has such a name")
    if not is_sound_core_clean():
        sys.exit("the core fails without any planted fault")

    modes = [mode for mode, limit in zip(("steered", "plain"), limits) if limit > 0]
    headings = [f"{engine} {mode}" for engine in engines for mode in modes]
    print(f"{'fault':36}" + "".join(f"{heading:>19}" for heading in headings))
    rows = []
    for patch in patches:
        rows.append([cell for engine in engines for cell in measure(patch, engine, limits, runs)])
        cells = ["missed" if cell is None else f"{cell:.1f} s" for cell in rows[-1]]
        print(f"{patch.stem:36}" + "".join(f"{cell:>19}" for cell in cells), flush=True)
    caught = [sum(cell is not None for cell in column) for column in zip(*rows)]
    print(f"{'caught':36}" + "".join(f"{f'{count} of {len(rows)}':>19}" for count in caught))
    return int(options.quick and caught[0] < len(QUICK))


if __name__ == "__main__":
    sys.exit(main())
