"""The solver against the best known values of the public instances."""

import sys
from pathlib import Path

from common import corpus_index, markdown_table
from solve_runs import Solved, corpus_flags, is_gset, solve

# The limits in seconds, and the percentage by which a Gset graph may fall short within each.
SHORT, LONG = 1, 30
GSET_SHORTFALL = {SHORT: 1.5, LONG: 0.5}


def measure(folder: Path) -> tuple[str, list[str]]:
    """The results as Markdown, and the targets that were missed."""
    known = [row for row in corpus_index(folder) if row["best_known"] != "-"]
    plain, plain_misses = _plain(folder, [row for row in known if not is_gset(row)])
    gset, gset_misses = _gset(folder, [row for row in known if is_gset(row)])
    return f"{plain}\n\n{gset}", plain_misses + gset_misses


def _run(folder: Path, row: dict[str, str], limit: int, *flags: object) -> Solved:
    found = solve(folder / row["file"], *corpus_flags(row), "--time-limit", limit, *flags)
    print(f"{row['file']}: {found.objective} in {found.seconds:.2f} s", file=sys.stderr)
    return found


def _plain(folder: Path, rows: list[dict[str, str]]) -> tuple[str, list[str]]:
    misses, proved, slowest = [], 0, (0.0, "")
    for row in rows:
        found = _run(folder, row, SHORT)
        proved += found.optimal
        if found.objective != int(row["best_known"]):
            misses.append(f"{row['file']} gave {found.objective}, not {row['best_known']}")
            continue
        first_hit = _run(folder, row, SHORT, f"--target={row['best_known']}")
        slowest = max(slowest, (first_hit.seconds, row["file"]))
    text = (
        f"With a limit of {SHORT} s, `solve` reaches the best known value on "
        f"**{len(rows) - len(misses)} of {len(rows)}** files outside Gset, and proves {proved} of "
        f"them optimal. The slowest to reach it is `{slowest[1]}`, in {slowest[0]:.2f} s."
    )
    return " ".join([text, *(f"{miss}." for miss in misses)]), misses


def _gset(folder: Path, rows: list[dict[str, str]]) -> tuple[str, list[str]]:
    misses, table = [], []
    for row in rows:
        best = int(row["best_known"])
        cells: list[object] = [Path(row["file"]).stem, int(row["variables"]), best]
        for limit, allowed in GSET_SHORTFALL.items():
            cut = _run(folder, row, limit, f"--target={best}").objective
            shortfall = 100 * (best - cut) / best
            cells += [cut, f"{shortfall:.2f}%"]
            if shortfall > allowed:
                misses.append(f"{row['file']} is {shortfall:.2f}% short after {limit} s")
        table.append(cells)
    header = ["Graph", "Variables", "Best known", f"In {SHORT} s", "Short by"]
    return markdown_table([*header, f"In {LONG} s", "Short by"], table), misses
