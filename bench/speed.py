"""Measures qpro's speed and memory against its targets, as ratios within one run."""

import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from common import MEASUREMENTS, ROOT, hardware, markdown_table, rewrite_block, write_table
from speed_cases import checking, grid, peers, python, scale, shapes, spin_merging, webassembly
from speed_cases.measure import Finding, Workbench

CASES: dict[str, Callable[[Workbench], Finding]] = {
    "peers": peers.against_flow_peers,
    "python": python.model_to_model,
    "qubolite": peers.against_qubolite,
    "fasthare": spin_merging.against_fasthare,
    "wc": scale.against_word_count,
    "scaling": scale.tenfold_growth,
    "memory": scale.heaviest_problems,
    "grid": grid.against_pymaxflow,
    "verify": checking.against_reduction,
    "huge": scale.hundred_million_entries,
    "shapes": shapes.hard_shapes,
    "wasm": webassembly.against_native,
    "browser": webassembly.in_browser,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench speed", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"some of: {', '.join(CASES)}")
    parser.add_argument("--cpu-time", action="store_true", help="for a busy machine")
    parser.add_argument("--write", action="store_true", help="update the figures in the manual")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(CASES):
        parser.error(f"there is no case {min(unknown)}; choose from {', '.join(CASES)}")
    if arguments.write and (arguments.cases or arguments.cpu_time):
        parser.error("--write records one whole run, in elapsed time")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    findings = []
    for name in arguments.cases or CASES:
        print(f"Measuring {name} ...", file=sys.stderr)
        with tempfile.TemporaryDirectory(prefix="qpro-speed-") as folder:
            findings.append(CASES[name](Workbench(Path(folder), arguments.cpu_time)))

    rows = [row for finding in findings for row in finding.rows]
    details = [finding.details for finding in findings if finding.details]
    machine = f"Hardware: {hardware()}."
    verdicts = {True: "yes", False: "**no**", None: "-"}
    judged = [[row.case, row.target, row.measured, verdicts[row.met]] for row in rows]
    for table in details:
        print(f"{markdown_table(table.header, table.rows)}\n")
    print(f"{markdown_table(['Case', 'Target', 'Measured', 'Met'], judged)}\n\n{machine}")
    if arguments.write:
        summary = markdown_table(["Case", "Measured"], [[row.case, row.measured] for row in rows])
        rewrite_block(MEASUREMENTS / "speed.md", "summary", f"{summary}\n\n{machine}")
        headline = [[row.case, row.measured] for row in findings[0].rows]
        rewrite_block(ROOT / "README.md", "speed", markdown_table(["Case", "Measured"], headline))
        for table in details:
            write_table(MEASUREMENTS / "speed" / f"{table.name}.tsv", table.header, table.rows)


if __name__ == "__main__":
    main()
