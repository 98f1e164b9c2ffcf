"""A ferromagnetic grid with random fields, which is one minimum cut, beside a tuned flow."""

import sys
from pathlib import Path

import maxflow
import numpy as np
from numpy.typing import NDArray

from .measure import Details, Finding, Row, Workbench, milliseconds

COUPLING = 1
SIDES = (316, 1000)


def random_fields(side: int) -> NDArray[np.int64]:
    return np.random.default_rng(1).choice([-1, 1], size=(side, side))


def write_grid(fields: NDArray[np.int64], file: Path) -> None:
    """Each variable at 1 earns its field, and neighbours that differ cost the coupling."""
    label = np.arange(1, fields.size + 1).reshape(fields.shape)
    first = np.concatenate([label[:, :-1].ravel(), label[:-1].ravel()])
    second = np.concatenate([label[:, 1:].ravel(), label[1:].ravel()])
    degrees = np.bincount(np.concatenate([first, second]))[1:]
    rows = np.concatenate([label.ravel(), first])
    columns = np.concatenate([label.ravel(), second])
    values = np.concatenate(
        [fields.ravel() - COUPLING * degrees, np.full(len(first), 2 * COUPLING)]
    )
    entries = np.column_stack([rows, columns, values])[np.lexsort((columns, rows))]
    header = f"# sense: max\n{fields.size} {len(entries)}"
    np.savetxt(file, entries, fmt="%d", header=header, comments="")


def by_pymaxflow(bench: Workbench, fields: NDArray[np.int64]) -> tuple[float, int]:
    """The time of the flow alone, and the optimum."""
    graph = maxflow.Graph[int]()
    nodes = graph.add_grid_nodes(fields.shape)
    right_and_down = np.array([[0, 0, 0], [0, 0, 1], [0, 1, 0]])
    graph.add_grid_edges(nodes, COUPLING, right_and_down, symmetric=True)
    graph.add_grid_tedges(nodes, np.maximum(fields, 0), np.maximum(-fields, 0))
    start = bench.now()
    flow = graph.maxflow()
    return bench.now() - start, int(np.maximum(fields, 0).sum()) - flow


def against_pymaxflow(bench: Workbench) -> Finding:
    files = [bench.folder / f"grid-{side}.txt" for side in SIDES]
    for side, file in zip(SIDES, files, strict=True):
        write_grid(random_fields(side), file)
    ours = bench.best_times([bench.reducing(file) for file in files], repeats=5)
    theirs, details = [], []
    for side, file, own in zip(SIDES, files, ours, strict=True):
        fields = random_fields(side)
        bench.reducing(file)()
        seconds, optimum = by_pymaxflow(bench, fields)
        theirs.append(seconds)
        if f"# offset: {optimum}\n0 0\n" not in bench.reduced.read_text():
            sys.exit(f"qpro did not solve the grid of side {side} to the optimum {optimum}.")
        details.append([fields.size, milliseconds(own), milliseconds(seconds)])

    growth = ours[1] / ours[0]
    rows = [
        Row(
            "A grid with random fields, from 100,000 variables to a million",
            "at most 15× the time",
            f"{growth:.1f}× the time; PyMaxflow {theirs[1] / theirs[0]:.1f}×",
            growth <= 15,
        ),
        Row(
            "The larger grid, against PyMaxflow's flow alone",
            "-",
            f"{ours[1] / theirs[1]:.2f}× its time",
            None,
        ),
    ]
    return Finding(rows, Details("grid", ["Variables", "qpro", "PyMaxflow"], details))
