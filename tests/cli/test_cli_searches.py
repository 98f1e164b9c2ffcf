"""solve, generate and sensitivity, and long runs."""

import json
import os
import pty
import signal
from fractions import Fraction
from pathlib import Path

import pytest
from cli_support import Qubo, load_report, values_in, write_random

HARD = "generate --variables 3000 --edges 60000 --quadratic-outliers 0 -o hard.txt"


@pytest.mark.parametrize("seed", range(3))
def test_solve_proves_a_small_optimum(qpro, seed):
    problem = write_random("problem.txt", seed)
    result = json.loads(qpro("solve problem.txt --json").stdout, parse_float=Fraction)
    assert result["optimal"] is True
    assert list(result["assignment"]) == [str(label) for label in range(1, 10)]
    assert result["objective"] == problem.value(list(result["assignment"].values()))
    assert result["objective"] == problem.optimum()


def test_solve_says_optimal_only_when_proved_and_repeats_exactly(qpro):
    qpro(HARD)
    call = "solve hard.txt --work-limit 5 --seed 3"
    text = qpro(call).stdout
    assert "optimal" not in text
    assert f"# objective: {Qubo('hard.txt').value(values_in(text))}\n" in text
    assert text.endswith(qpro(call + " -o solution.txt").stdout)
    assert Path("solution.txt").read_text() == text


@pytest.mark.parametrize(("sense", "target"), [("--max", "100.5"), ("--min", "-1e2")])
def test_solve_stops_at_a_target(qpro, sense, target):
    qpro(HARD)
    Path("hard.txt").write_text(Path("hard.txt").read_text().replace("# sense: max\n", ""))
    result = qpro(f"solve hard.txt {sense} --target {target} --time-limit 100 --json")
    assert json.loads(result.stdout)["status"] == "target"


def test_what_solve_prints_is_a_solution_for_expand(qpro):
    qpro("reduce hard-core.txt --topology chimera -o reduced.txt --report report.json")
    qpro("solve reduced.txt --work-limit 5 -o solution.txt")
    value = Qubo("hard-core.txt").value(values_in(qpro("expand report.json solution.txt").stdout))
    assert value >= Qubo("reduced.txt").value(values_in(Path("solution.txt").read_text()))


def test_generate_follows_its_seed_and_its_flags(qpro):
    result = qpro("generate --size P1 --design 3 --seed 7 -o -")
    assert "equation 2 estimates" in result.stderr
    assert result.stdout == qpro("generate --size p1 --design 3 --seed 7 -o -").stdout
    assert result.stdout != qpro("generate --size P1 --design 3 --seed 8 -o -").stdout
    qpro("generate --bound 2 --quadratic-outliers 0 --variables 30 --edges 50 --design 2 -o a.txt")
    edges = [value for i, j, value in Qubo("a.txt").terms if i != j]
    assert (Qubo("a.txt").size, len(edges), max(map(abs, edges))) == (30, 50, 2)


def test_sensitivity_as_text_and_as_json(qpro):
    problem = "a a 7.25\na b -2\nb b 1\n"
    assert "5.25" in qpro("sensitivity -", stdin=problem).stdout
    assert "5.25" in json.dumps(json.loads(qpro("sensitivity - --json", stdin=problem).stdout))


def test_ctrl_c_keeps_the_best_solution_and_a_log_shows_progress(qpro):
    qpro(HARD)
    with qpro.start("solve hard.txt --time-limit 100 --json") as process:
        progress = next(line for line in process.stderr if "variables left" in line)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate()[0])
    assert "\x1b" not in progress
    assert (process.returncode, result["status"], result["optimal"]) == (0, "interrupted", False)
    assert result["objective"] == Qubo("hard.txt").value(list(result["assignment"].values()))


def test_ctrl_c_keeps_a_valid_reduction_and_a_terminal_shows_progress(qpro):
    qpro(HARD)
    terminal, device = pty.openpty()
    call = "reduce hard.txt --level deep --effort 1000000 -o reduced.txt --report report.json"
    with qpro.start(call, stderr=device, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(device)
        shown = b""
        while b"\r\x1b[K" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.communicate()[0]
    os.close(terminal)
    assert process.returncode == 0
    assert load_report()["summary"]["interrupted"] is True
    qpro("verify hard.txt report.json")


def test_the_semidefinite_bound_leaves_search_its_work_on_a_large_sparse_core(qpro):
    qpro("generate --size P2 --design 14 --seed 1 -o sparse.txt")
    assert "1,000 -> 0 " in qpro("reduce sparse.txt --level deep").stdout


def test_verify_checks_what_solve_claims(qpro):
    problem = write_random("problem.txt", 1)
    result = json.loads(qpro("solve problem.txt --level none --json --report report.json").stdout)
    report = load_report()
    assert [each["stage"] for each in report["stages"]] == ["reading", "reduction", "solution"]
    assert report["summary"]["bound"] == report["summary"]["objective"] == problem.optimum()
    assert report["solution"]["values"] == "".join(map(str, result["assignment"].values()))
    assert qpro("verify problem.txt report.json").stdout.endswith("The solution is optimal.\n")


def test_verify_says_that_a_short_run_proved_no_optimum(qpro):
    qpro(HARD)
    result = json.loads(qpro("solve hard.txt --work-limit 5 --json --report report.json").stdout)
    checked = qpro("verify hard.txt report.json -q")
    assert "optimal" not in checked.stdout
    assert (
        f"its objective is {result['objective']}, and the bound {result['bound']}" in checked.stderr
    )
