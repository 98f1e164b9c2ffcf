"""Makes inputs, and times calls and processes."""

import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from common import qpro_command, run_qpro


@dataclass
class Row:
    """A line of the summary. `met` is None where there is no target."""

    case: str
    target: str
    measured: str
    met: bool | None


@dataclass
class Details:
    """The single runs behind a finding."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass
class Finding:
    rows: list[Row]
    details: Details | None = None


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def run(*command: object) -> str:
    """Returns the command's standard output. A failure ends the benchmark with its message."""
    words = [str(word) for word in command]
    environment = {**os.environ, "LC_ALL": "C"}
    result = subprocess.run(words, capture_output=True, text=True, env=environment, check=False)
    if result.returncode != 0:
        sys.exit(f"{' '.join(words)} failed with status {result.returncode}:\n{result.stderr}")
    return result.stdout


def size_of(file: Path) -> tuple[int, int]:
    """The variables and entries on the size line of a file in qpro's own format."""
    with file.open() as lines:
        variables, entries = next(line for line in lines if not line.startswith("#")).split()
    return int(variables), int(entries)


@dataclass
class Workbench:
    """A scratch folder and a clock."""

    folder: Path
    cpu_time: bool

    @property
    def reduced(self) -> Path:
        return self.folder / "reduced.txt"

    def generate(self, *options: object) -> Path:
        """Replaces the problem that was generated before."""
        file = self.folder / "generated.txt"
        run_qpro("generate", *options, "--seed", 1, "-o", file)
        return file

    def generate_sparse(self, edges: int, design: int) -> Path:
        """A problem with P5's ten edges a variable."""
        return self.generate("--variables", edges // 10, "--edges", edges, "--design", design)

    def now(self) -> float:
        if not self.cpu_time:
            return time.perf_counter()
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    def best_times(self, calls: Sequence[Callable[[], object]], repeats: int) -> list[float]:
        """The calls take turns, so that a machine whose speed drifts treats them alike."""
        times: list[list[float]] = [[] for _ in calls]
        for _ in range(repeats):
            for call, own in zip(calls, times, strict=True):
                start = self.now()
                call()
                own.append(self.now() - start)
        return [min(own) for own in times]

    def best_time(self, call: Callable[[], object], repeats: int) -> float:
        return self.best_times([call], repeats)[0]

    def reducing(self, file: Path, *options: object) -> Callable[[], object]:
        """The whole process: start, read, reduce, write."""
        return partial(run, *self._reduce_command(file, options))

    def time_reduce(self, file: Path, *options: object, repeats: int = 5) -> float:
        return self.best_time(self.reducing(file, *options), repeats)

    def weigh_reduce(self, file: Path, *options: object) -> tuple[float, int]:
        """The process's time, and its peak resident memory in bytes."""
        # A direct child would inherit this process's peak. GNU time starts it from a small one.
        peak = self.folder / "peak"
        command = ["time", "--format=%M", f"--output={peak}", *self._reduce_command(file, options)]
        seconds = self.best_time(lambda: run(*command), repeats=1)
        return seconds, int(peak.read_text()) * 1024

    def variables_left(self) -> int:
        """After the last reduction."""
        return size_of(self.reduced)[0]

    def _reduce_command(self, file: Path, options: Sequence[object]) -> list[object]:
        return [qpro_command(), "reduce", file, "-o", self.reduced, *options]
