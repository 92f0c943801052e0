"""Reports which planted faults the enumeration and each engine catch, and how soon."""

import argparse
import dataclasses
import fnmatch
import math
import os
import pathlib
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable

from tests.faults import mutant

PATCHES = sorted(pathlib.Path(__file__).parent.glob("patches/*.patch"))
ENGINES = ["libfuzzer", "afl"]
QUICK = {
    "field-p64-fold-carry": "libfuzzer",
    "field-add-sum-equals-p": "libfuzzer",
    "hash-stream-zero-state": "libfuzzer",
    "hash-counter-short-remainder": "plain",
    "hash-rotating-short-count": "plain",
    "hash-p61-second-fold": "plain",
}
QUICK_EXECUTIONS = 20_000


@dataclasses.dataclass
class Search:
    """An engine, or with the flavor "plain" the enumeration."""

    flavor: str
    seconds: float = math.inf
    steering: bool = True
    executions: int = 0

    def heading(self) -> str:
        if self.flavor == "plain":
            return "enumeration"
        return self.flavor + ("" if self.steering else " plain")


def cpu_seconds(process: int) -> float:
    """Of a process and its descendants, so that a busy machine does not distort the figures."""
    try:
        fields = pathlib.Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
        children = pathlib.Path(f"/proc/{process}/task/{process}/children").read_text().split()
    except OSError:
        return 0.0
    own = sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")
    return own + sum(cpu_seconds(int(child)) for child in children)


def seconds_to_catch(search: Search, program: pathlib.Path, target: str) -> float | None:
    """None if the fault survives. A search that stops for any other reason is an error."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        command = [str(mutant.BUILT / "tests/faults/trial"), search.flavor, str(program), target]
        command += [f"{folder}/scratch", str(search.executions)]
        process = subprocess.Popen(
            [str(program), "1", "0"] if search.flavor == "plain" else command,
            env={**os.environ, "ITERHASH_STEERING": str(int(search.steering))},
            stdout=subprocess.DEVNULL,
        )
        spent = 0.0
        while process.poll() is None and spent < search.seconds:
            time.sleep(0.05)
            spent = max(spent, cpu_seconds(process.pid))
        status = process.poll()
        process.kill()
        process.wait()
    if status == 2:
        sys.exit(f"{search.heading()} stopped without a finding")
    return spent if status else None


def measure(patch: pathlib.Path | None, searches: list[Search], target: str) -> list[float | None]:
    with tempfile.TemporaryDirectory() as name:
        programs = {}
        for flavor in dict.fromkeys(search.flavor for search in searches):
            folder = pathlib.Path(name, flavor)
            folder.mkdir()
            programs[flavor] = mutant.build(patch, flavor, folder)
        return [seconds_to_catch(search, programs[search.flavor], target) for search in searches]


def target_of(patch: pathlib.Path) -> str:
    return patch.stem.partition("-")[0]


def require_sound_core() -> None:
    briefly = Search("libfuzzer", executions=2000)
    times = measure(None, [Search("plain"), briefly], "hash") + measure(None, [briefly], "field")
    if any(seconds is not None for seconds in times):
        sys.exit("the core fails without any planted fault")


def print_row(name: str, cells: Iterable[str]) -> None:
    print(f"{name:36}" + "".join(f"{cell:>17}" for cell in cells), flush=True)


def in_words(seconds: float | None) -> str:
    return "missed" if seconds is None else f"{seconds:.1f} s"


def run_quick() -> int:
    missed = False
    for patch in (patch for patch in PATCHES if patch.stem in QUICK):
        search = Search(QUICK[patch.stem], executions=QUICK_EXECUTIONS)
        (seconds,) = measure(patch, [search], target_of(patch))
        print_row(patch.stem, [search.heading(), in_words(seconds)])
        missed |= seconds is None
    return int(missed)


def run_as_campaign(patches: list[pathlib.Path], engines: list[Search]) -> int:
    """The engines get only the faults that the enumeration misses."""
    print_row("fault", ["enumeration", *(search.heading() for search in engines)])
    missed = 0
    for patch in patches:
        times = measure(patch, [Search("plain")], "hash") if target_of(patch) == "hash" else [None]
        if times[0] is None:
            times += measure(patch, engines, target_of(patch))
            missed += None in times[1:]
        print_row(patch.stem, map(in_words, times))
    print_row("caught with either engine", [f"{len(patches) - missed} of {len(patches)}"])
    return 0


def run_all(patches: list[pathlib.Path], searches: list[Search]) -> int:
    print_row("fault", [search.heading() for search in searches])
    rows = []
    for patch in patches:
        times = measure(patch, searches, target_of(patch))
        print_row(patch.stem, map(in_words, times))
        rows.append([seconds is not None for seconds in times])
    print_row("caught", [f"{sum(column)} of {len(rows)}" for column in zip(*rows)])
    together = [sum(row[0] or row[i] for row in rows) for i in range(1, len(searches))]
    print_row("or by the enumeration", ["", *(f"{count} of {len(rows)}" for count in together)])
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/faults", description=__doc__)
    parser.add_argument("names", nargs="*", default=["*"], help="patterns of faults")
    parser.add_argument("--engine", choices=ENGINES, help="only this one")
    parser.add_argument("--time", type=float, default=30, help="CPU-seconds with steering")
    parser.add_argument("--plain-time", type=float, default=30, help="and without; 0 for no run")
    parser.add_argument("--quick", action="store_true", help="a few faults, bounded by executions")
    parser.add_argument("--campaign", action="store_true", help="engines only where needed")
    options = parser.parse_args()
    patches = [p for p in PATCHES if any(fnmatch.fnmatch(p.stem, name) for name in options.names)]
    if not patches:
        parser.error("no fault has such a name")
    require_sound_core()
    searches = [Search("plain")] + [
        Search(engine, seconds, steering)
        for engine in ([options.engine] if options.engine else ENGINES)
        for seconds, steering in ((options.time, True), (options.plain_time, False))
        if seconds > 0
    ]
    if options.campaign:
        return run_as_campaign(patches, [search for search in searches[1:] if search.steering])
    return run_quick() if options.quick else run_all(patches, searches)


if __name__ == "__main__":
    sys.exit(main())
