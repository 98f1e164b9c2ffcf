"""Measures bounds and proofs on Biq Mac's dense problems and cuts, beside SCIP and Gurobi.

Exits with 1 if it misses a target. The whole takes about an hour, most of it for the peers.
"""

import argparse
import json
import os
import sys
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from statistics import fmean, median

import biqmac_runs
from biqmac_runs import GUROBI_VARIABLES, Run
from common import (
    MEASUREMENTS,
    ROOT,
    corpus_index,
    hardware,
    markdown_table,
    rewrite_block,
    write_table,
)
from solve_runs import corpus_flags

DEEP, SOLVE, RACE = "qpro `deep`", "solve", "race"


@dataclass
class Limits:
    solve: float
    race: float

    def titles(self) -> dict[str, str]:
        """The solvers, with their times."""
        titles = {DEEP: DEEP, SOLVE: f"qpro `solve`, {self.solve:g} s"}
        if self.race != self.solve:
            titles[RACE] = f"qpro `solve`, {self.race:g} s"
        return titles | {peer: f"{peer}, {self.race:g} s" for peer in ("SCIP", "Gurobi")}


@dataclass
class Instance:
    name: str
    variables: int
    optimum: int
    runs: dict[str, Run]

    def gap(self, solver: str) -> float:
        """In percent of the optimum. A solver that has no bound yet counts as 1,000%."""
        run = self.runs[solver]
        gap = 0 if run.proved else 100 * abs(run.bound - self.optimum) / abs(self.optimum)
        return min(gap, 1000)

    def cell(self, solver: str) -> str:
        if solver not in self.runs:
            return "-"
        run = self.runs[solver]
        return f"{run.seconds:.1f} s" if run.proved else f"{self.gap(solver):.2f}%"


class Journal:
    """Finished runs, kept in a file if there is one."""

    def __init__(self, file: Path | None) -> None:
        self.file = file

    def run(self, key: str, measure: Callable[[], Run]) -> Run:
        lines = self.file.read_text().splitlines() if self.file and self.file.exists() else []
        if known := dict(json.loads(line) for line in lines).get(key):
            return Run(**known)
        run = measure()
        print(f"{key}: {run}", file=sys.stderr)
        if self.file:
            with self.file.open("a") as journal:
                print(json.dumps([key, asdict(run)]), file=journal)
        return run


def measure(folder: Path, row: dict[str, str], limits: Limits, journal: Journal) -> Instance:
    name, variables, optimum = row["file"], int(row["variables"]), int(row["optimum"])
    problem: list[object] = [folder / name, *corpus_flags(row)]

    def timed(solver: Callable[[list[object], float], Run], limit: float) -> Run:
        key = f"{name} {solver.__name__} {limit:g}"
        return journal.run(key, partial(solver, problem, limit))

    runs = {DEEP: journal.run(f"{name} deep", partial(biqmac_runs.deep, problem))}
    runs[SOLVE] = timed(biqmac_runs.qpro, limits.solve)
    in_time = runs[SOLVE].proved and runs[SOLVE].seconds < limits.race
    runs[RACE] = runs[SOLVE] if in_time else timed(biqmac_runs.qpro, limits.race)
    sign = 1 if row["format"] == "maxcut" else -1
    for run in runs.values():
        if sign * (run.bound - optimum) < 0 or (run.proved and run.bound != optimum):
            sys.exit(f"{name}: qpro gives the bound {run.bound}, and the optimum is {optimum}")
    runs["SCIP"] = timed(biqmac_runs.scip, limits.race)
    if variables <= GUROBI_VARIABLES:
        runs["Gurobi"] = timed(biqmac_runs.gurobi, limits.race)
    return Instance(name, variables, optimum, runs)


def score(instances: list[Instance], solver: str) -> list[str]:
    if any(solver not in each.runs for each in instances):
        return ["-", "-"]
    proved = sum(each.runs[solver].proved for each in instances)
    return [str(proved), f"{fmean(each.gap(solver) for each in instances):.2f}%"]


def summary(instances: list[Instance], limits: Limits) -> str:
    small = [each for each in instances if "Gurobi" in each.runs]
    rows = [
        [title, *score(instances, solver), *score(small, solver)]
        for solver, title in limits.titles().items()
    ]
    header = ["Solver", f"Proved, of {len(instances)}", "Mean gap"]
    header += [f"Proved, of the {len(small)} that Gurobi takes", "Mean gap"]
    deep = [each.runs[DEEP] for each in instances]
    sizes = [run.report_bytes / 1000 for run in deep]
    return (
        f"{markdown_table(header, rows)}\n\n"
        f"`deep` takes at most {max(run.seconds for run in deep):.1f} s, and `verify` at most "
        f"{max(run.verify_seconds for run in deep):.2f} s. The median report has "
        f"{median(sizes):,.0f} KB and the largest {max(sizes):,.0f} KB. "
        f"Measured with {biqmac_runs.versions()} on {hardware()}."
    )


def misses(instances: list[Instance]) -> list[str]:
    solved = [each for each in instances if each.runs[DEEP].proved]
    targets = {
        "a mean gap of 3% at deep": fmean(each.gap(DEEP) for each in instances) <= 3,
        "12 solved at deep in 10 s": sum(each.runs[DEEP].seconds <= 10 for each in solved) >= 12,
        "22 proved by solve": sum(each.runs[SOLVE].proved for each in instances) >= 22,
        "solve proves what deep solves": all(each.runs[SOLVE].proved for each in solved),
    }
    return [target for target, met in targets.items() if not met]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench biqmac", description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="each solver's time in the race")
    parser.add_argument("--solve-seconds", type=float, default=60, help="the time of `solve` alone")
    parser.add_argument("--journal", type=Path, help="keep runs here, and reuse those it has")
    parser.add_argument("--write", action="store_true", help="update the figures in the manual")
    arguments = parser.parse_args()
    folder = Path(os.environ.get("QPRO_BIQMAC", ROOT.parent / "shared" / "biqmac"))
    if not (folder / "index.tsv").is_file():
        print(f"Skipped Biq Mac: {folder} has no index.tsv. Set QPRO_BIQMAC.", file=sys.stderr)
        return
    journal = Journal(arguments.journal)
    limits = Limits(arguments.solve_seconds, arguments.seconds)
    instances = [measure(folder, row, limits, journal) for row in corpus_index(folder)]

    titles = limits.titles()
    header = ["File", "Variables", *titles.values()]
    rows = [[each.name, each.variables, *map(each.cell, titles)] for each in instances]
    text = summary(instances, limits)
    print(f"{markdown_table(header, rows)}\n\n{text}")
    if arguments.write:
        rewrite_block(MEASUREMENTS / "biqmac.md", "summary", text)
        write_table(MEASUREMENTS / "biqmac.tsv", header, rows)
    if missed := misses(instances):
        sys.exit("Missed: " + "; ".join(missed))


if __name__ == "__main__":
    main()
