"""The WebAssembly module against one native thread, and on a large problem in a browser."""

import filecmp
import sys
from pathlib import Path
from statistics import geometric_mean

from .measure import Details, Finding, Row, Workbench, milliseconds, run, size_of

HERE = Path(__file__).parent


def against_native(bench: Workbench) -> Finding:
    output = bench.folder / "from-wasm.txt"
    clock = "cpu" if bench.cpu_time else "elapsed"
    early_ratios, warm_ratios, details = [], [], []
    for size, level in (("P5", "standard"), ("P6", "paper"), ("P6", "standard"), ("P2", "deep")):
        for design in (1, 3):
            file = bench.generate("--size", size, "--design", design)
            native = bench.time_reduce(file, "--level", level, *same_work(bench), repeats=3)
            printed = run("node", HERE / "in_node.mjs", file, level, output, clock)
            early, warm = map(float, printed.split())
            if not filecmp.cmp(output, bench.reduced, shallow=False):
                sys.exit(f"WebAssembly and the command disagree on {size}, design {design}.")
            early_ratios.append(early / native)
            warm_ratios.append(warm / native)
            details.append([f"{size}, {design}", level, *map(milliseconds, (native, early, warm))])

    rows = [
        ratio_row("WebAssembly in its first four runs, against one native thread", early_ratios),
        ratio_row("The same, once the engine has optimised it", warm_ratios),
    ]
    header = ["Size, design", "Level", "Native", "WebAssembly, early", "WebAssembly, optimised"]
    return Finding(rows, Details("webassembly", header, details))


def ratio_row(case: str, ratios: list[float]) -> Row:
    measured = f"{geometric_mean(ratios):.2f}× ({min(ratios):.2f} to {max(ratios):.2f})"
    return Row(case, "at most 2× the time", measured, max(ratios) <= 2)


def same_work(bench: Workbench) -> list[object]:
    """The JavaScript API has one thread, and always writes the report."""
    return ["--threads", 1, "--report", bench.folder / "report.json"]


def in_browser(bench: Workbench) -> Finding:
    file = bench.generate_sparse(5_000_000, design=1)
    download = bench.folder / "download.txt"
    seconds = float(run("node", HERE / "in_browser.mjs", file, download))
    bench.time_reduce(file, repeats=1)
    same = filecmp.cmp(download, bench.reduced, shallow=False)
    case = f"The page in Chromium on {size_of(file)[1] / 1e6:.0f} million entries"
    verdict = "the command's bytes" if same else "other bytes than the command"
    return Finding([Row(case, "works", f"{verdict}, in {seconds:.1f} s", same)])
