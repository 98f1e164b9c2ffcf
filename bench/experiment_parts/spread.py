"""The spread of the reduction over seeds, beside the paper's figures 6 and 7."""

from functools import partial
from statistics import fmean, stdev

from common import markdown_table
from solve_runs import generated, paper_flags

from experiment_parts import paper
from experiment_parts.reduction import reduce_at, size_of
from experiment_parts.session import COLOURS, Record, Session, wide_figure

TITLE = "Spread over seeds"
LEVELS = ("paper", "standard")


def report(session: Session) -> str:
    seeds = range(1, 11 if session.quick else 101)
    cases = [(size, design) for size, design in paper.SPREAD if size in session.sizes]
    figure = wide_figure()
    panels = figure.subplots(1, len(cases), sharey=True)
    rows = []
    for panel, (size, design) in zip(panels, cases, strict=True):
        records = [
            session.measure("spread", f"{size}-{design}-{seed}", partial(_take, size, design, seed))
            for seed in seeds
        ]
        row: list[object] = [size, design, paper.SPREAD[size, design]]
        for level in LEVELS:
            values = [record[level] for record in records]
            row.append(f"{fmean(values):.1f} ± {stdev(values):.1f}")
            row.append(f"{min(values):.1f} to {max(values):.1f}")
            panel.hist(values, range(0, 102, 2), color=COLOURS[level], label=level, alpha=0.8)
        rows.append(row)
        panel.set(title=f"{size}, design {design}", xlabel="Variables removed (%)")
    panels[0].set(ylabel="Seeds")
    panels[0].legend(frameon=False, loc="upper left")

    header = [cell for level in LEVELS for cell in (f"`{level}`", "Range")]
    return "\n\n".join(
        [
            f"Percentage removed over {len(seeds)} seeds, as mean ± standard deviation:",
            markdown_table(["Size", "Design", "Published", *header], rows),
            session.plot("spread", figure, "Histograms of the reduction over the seeds"),
        ]
    )


def _take(size: str, design: int, seed: int) -> Record:
    with generated(*paper_flags(size, design, seed)) as file:
        return reduce_at(LEVELS, file, size_of(file.read_text()))
