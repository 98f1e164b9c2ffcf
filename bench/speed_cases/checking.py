"""`verify` against the reduction that it checks."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from common import qpro_command

from .grid import SIDES, random_fields, write_grid
from .measure import Details, Finding, Row, Workbench, milliseconds, run


def problems(bench: Workbench) -> Iterator[tuple[str, Path]]:
    for design in (1, 3, 4, 5):
        for size in ("P5", "P6"):
            yield f"{size}, {design}", bench.generate("--size", size, "--design", design)
        yield f"2 million edges, {design}", bench.generate_sparse(2_000_000, design)
    file = bench.folder / "grid.txt"
    write_grid(random_fields(SIDES[-1]), file)
    yield "Grid of a million", file


def against_reduction(bench: Workbench) -> Finding:
    report = bench.folder / "report.json"
    ratios, details = [], []
    for name, file in problems(bench):
        verifying = partial(run, qpro_command(), "verify", file, report)
        reducing = bench.reducing(file, "--report", report)
        reduction, check = bench.best_times([reducing, verifying], repeats=3)
        ratios.append(check / reduction)
        details.append([name, milliseconds(reduction), milliseconds(check), f"{ratios[-1]:.1f}×"])
    measured = f"{geometric_mean(ratios):.1f}× its time ({min(ratios):.1f} to {max(ratios):.1f})"
    case = "`verify`, against the reduction that wrote the report"
    row = Row(case, "at most 2× its time", measured, max(ratios) <= 2)
    return Finding([row], Details("verify", ["Problem", "reduce", "verify", "Ratio"], details))
