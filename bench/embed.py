"""Embeds public problems beside minorminer and its busclique, on whole and on faulty chips."""

import argparse
import json
import resource
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import minorminer
import networkx as nx
from common import (
    MEASUREMENTS,
    ROOT,
    hardware,
    markdown_table,
    qpro_command,
    rewrite_block,
    write_table,
)
from embed_cases import CHIPS, FILES, MODELS, Problems, load_problems, save_chip
from minorminer import busclique
from minorminer.utils import verify_embedding

PLACED = "Placed, of the pairs that a peer places"
TIME = "Time, against minorminer's"
DEFAULT_EFFORT = 10


@dataclass(frozen=True)
class Run:
    """Without an embedding, the qubits are 0. Seconds are the processor's."""

    qubits: int
    longest: int
    seconds: float


@dataclass(frozen=True)
class Pair:
    problem: str
    chip: str
    ours: Run
    miner: Run
    clique: Run
    quick: Run  # Ours at the least effort.

    def seconds_to_match(self) -> float | None:
        runs = (run for run in (self.quick, self.ours) if 0 < run.qubits <= self.miner.qubits)
        return next((run.seconds for run in runs), None)

    def peer(self) -> Run | None:
        placed = [run for run in (self.miner, self.clique) if run.qubits]
        return min(placed, key=lambda run: (run.qubits, run.longest), default=None)


def checked(chains: dict[str, list[int]], source: nx.Graph, chip: nx.Graph, seconds: float) -> Run:
    if chains:
        verify_embedding(chains, source, chip)
    sizes = [len(chain) for chain in chains.values()]
    return Run(sum(sizes), max(sizes, default=0), seconds)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_ours(problem: Path, target: Path, source: nx.Graph, chip: nx.Graph, effort: int) -> Run:
    """The whole command, with its reading and writing."""
    call = f"embed {problem} --level none --target {target} --effort {effort} --embedding -"
    start = children_seconds()
    result = subprocess.run([qpro_command(), *call.split()], capture_output=True, check=False)
    return checked(json.loads(result.stdout or "{}"), source, chip, children_seconds() - start)


def run_minorminer(source: nx.Graph, chip: nx.Graph, timeout: float) -> Run:
    start = time.process_time()
    chains = minorminer.find_embedding(source, chip, random_seed=1, timeout=timeout)
    return checked(chains, source, chip, time.process_time() - start)


def run_busclique(source: nx.Graph, chip: nx.Graph) -> Run:
    start = time.process_time()
    chains = busclique.find_clique_embedding(list(source), chip, seed=1, use_cache=False)
    return checked(chains, source, chip, time.process_time() - start)


def measure(problems: Problems, faults: float, timeout: float) -> list[Pair]:
    pairs = []
    for name in CHIPS:
        target = next(iter(problems.values()))[0].with_name("chip.json")
        chip = save_chip(name, faults, target)
        for problem, (path, source) in problems.items():
            ours, quick = (run_ours(path, target, source, chip, e) for e in (DEFAULT_EFFORT, 1))
            miner, clique = run_minorminer(source, chip, timeout), run_busclique(source, chip)
            pairs.append(Pair(problem, name, ours, miner, clique, quick))
            print(*row_of(pairs[-1], faults), sep="\t", flush=True)
    return pairs


def row_of(pair: Pair, faults: float) -> list[object]:
    row: list[object] = [pair.problem, pair.chip, f"{faults:.0%}"]
    for run in (pair.ours, pair.quick, pair.miner, pair.clique):
        row += [run.qubits or "–", run.longest or "–", f"{run.seconds:.2f}"]
    return row


def figures(pairs: list[Pair]) -> dict[str, str]:
    by_peer = [(pair.ours, peer) for pair in pairs if (peer := pair.peer())]
    both = [(ours, peer) for ours, peer in by_peer if ours.qubits]
    qubits = [ours.qubits / peer.qubits for ours, peer in both]
    mined = [pair for pair in pairs if pair.miner.qubits]
    matched = [seconds / p.miner.seconds for p in mined if (seconds := p.seconds_to_match())]
    only_ours = sum(1 for pair in pairs if pair.ours.qubits and not pair.peer())

    def mean(ratios: list[float]) -> str:
        return f"{geometric_mean(ratios):.2f}×"

    return {
        PLACED: f"{len(both)} of {len(by_peer)}",
        "Placed, of those that none does": f"{only_ours} of {len(pairs) - len(by_peer)}",
        "Qubits": mean(qubits),
        "Qubits, at worst": f"{max(qubits):.2f}×",
        "Longest chain": mean([ours.longest / peer.longest for ours, peer in both]),
        TIME: mean([p.ours.seconds / p.miner.seconds for p in mined]),
        "Time to reach minorminer's qubits": mean(matched),
        "Pairs on which they were not reached": str(len(mined) - len(matched)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", nargs="+", choices=FILES + MODELS, default=FILES + MODELS)
    parser.add_argument("--timeout", type=float, default=40, help="minorminer's limit in seconds")
    parser.add_argument("--write", action="store_true", help="put the results in the manual")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if not (problems := load_problems(Path(folder), arguments.problems)):
            return
        runs = {faults: measure(problems, faults, arguments.timeout) for faults in (0, 0.03)}

    columns = [figures(pairs) for pairs in runs.values()]
    text = markdown_table(
        ["Against the better peer", *(f"{faults:.0%} of the qubits missing" for faults in runs)],
        [[name, *(column[name] for column in columns)] for name in columns[0]],
    )
    text += f"\n\nProblems: {', '.join(problems)}. Machine: {hardware()}."
    text += f" minorminer's limit was {arguments.timeout:g} s by the clock."
    print(text)
    if arguments.write:
        rewrite_block(MEASUREMENTS / "embedding.md", "peers", text)
        placed, qubits, time = (columns[0][name] for name in (PLACED, "Qubits", TIME))
        headline = f"It places {placed} in {qubits} the qubits, and in {time} minorminer's time."
        rewrite_block(ROOT / "README.md", "embedding", headline)
        tools = ("qpro", "effort 1", "minorminer", "busclique")
        header = [f"{tool} {what}" for tool in tools for what in ("qubits", "longest", "seconds")]
        write_table(
            MEASUREMENTS / "embedding.tsv",
            ["problem", "chip", "missing", *header],
            [row_of(pair, faults) for faults, pairs in runs.items() for pair in pairs],
        )


if __name__ == "__main__":
    main()
