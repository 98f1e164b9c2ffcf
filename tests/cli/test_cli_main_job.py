"""reduce, expand, convert and verify, from a file to a mapped-back solution."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from cli_support import Qubo, bit_string, load_report, snapshot, values_in, write_random

SAVE = "-o reduced.txt --report report.json"


@pytest.mark.parametrize("level", ["none", "paper", "standard", "deep"])
@pytest.mark.parametrize("seed", range(4))
def test_an_optimum_of_the_output_expands_to_an_optimum(qpro, level, seed):
    problem = write_random("problem.txt", seed)
    qpro(f"reduce problem.txt --level {level} --max-degree 6 {SAVE}")
    reduced = Qubo("reduced.txt")
    best = reduced.argbest()
    expanded = qpro("expand report.json -", stdin=bit_string(best)).stdout
    assert problem.value(values_in(expanded)) == reduced.value(best) == problem.optimum()
    assert qpro("verify problem.txt report.json").stdout.startswith("Verified")


def test_figure4_with_a_cap_of_3(qpro):
    summary = qpro(f"reduce figure4.txt --level none --max-degree 3 {SAVE}").stdout
    assert "1 copy of 1 variable" in summary
    assert Qubo("reduced.txt").size == 6
    assert Qubo("reduced.txt").optimum() == 24


def test_broken_couplings_are_repaired_and_counted(qpro):
    qpro(f"reduce figure4.txt --level none --max-degree 3 {SAVE}")
    result = qpro("expand report.json -", stdin="011101")
    assert result.stdout == "1 1\n2 1\n3 1\n4 1\n5 0\n"
    assert "repaired 1 broken coupling" in result.stderr


def test_a_solved_problem_takes_an_empty_solution(qpro):
    result = qpro(f"reduce figure4.txt {SAVE}")
    assert "the maximum is 24" in result.stdout
    assert Path("reduced.txt").read_text().endswith("# offset: 24\n0 0\n")
    assert Qubo("figure4.txt").value(values_in(qpro("expand report.json -").stdout)) == 24


def test_labels_and_spins_come_back_as_given(qpro):
    qpro("reduce - --report report.json", stdin="x[3] x[3] 2\nx[3] größe -5\ngröße größe 1\n")
    assert qpro("expand report.json -").stdout == "x[3] 1\ngröße 0\n"
    qpro("reduce - --report report.json", stdin="# vartype=SPIN\n0 0 1\n0 1 2\n")
    assert qpro("expand report.json -").stdout == "0 -1\n1 1\n"


def test_several_samples(qpro):
    qpro(f"reduce figure4.txt --level none {SAVE}")
    Path("samples.txt").write_text("00001\n11110\n")
    assert qpro("expand report.json samples.txt").stdout.splitlines()[::4] == ["1 0 1", "5 1 0"]
    assert values_in(qpro("expand report.json samples.txt --best").stdout) == [1, 1, 1, 1, 0]
    samples = json.loads(qpro("expand report.json samples.txt --json").stdout)["samples"]
    assert [sample["objective"] for sample in samples] == [-4, 24]
    assert samples[0]["assignment"] == {"1": 0, "2": 0, "3": 0, "4": 0, "5": 1}


def test_a_solution_of_the_wrong_length_is_refused(qpro):
    qpro(f"reduce figure4.txt --level none {SAVE}")
    result = qpro("expand report.json -", stdin="0101", code=1)
    assert result.stdout == ""
    assert "standard input" in result.stderr


def test_components_are_solved_apart_and_joined(qpro):
    problem = write_random("problem.txt", seed=3, size=11, density=0.12)
    qpro("reduce problem.txt --level none --components parts --report report.json")
    parts = [Qubo(path) for path in sorted(Path("parts").iterdir())]
    assert len(parts) == len(load_report()["reduced"]["components"]) > 2
    assert sum(part.optimum() for part in parts) == problem.optimum()

    names = [f"answer{number}" for number in range(len(parts))]
    for name, part in zip(names, parts, strict=True):
        Path(name).write_text(bit_string(part.argbest()))
    expanded = qpro("expand report.json " + " ".join(names)).stdout
    assert problem.value(values_in(expanded)) == problem.optimum()
    assert "2 solution files for" in qpro("expand report.json answer0 answer1", code=1).stderr
    assert "not from this run" in qpro("reduce figure4.txt --components parts --to coo").stderr


def test_standard_output_holds_only_the_result(qpro):
    qpro(f"reduce hard-core.txt {SAVE}")
    piped = qpro("reduce - -o -", stdin=Path("hard-core.txt").read_text())
    assert piped.stdout == Path("reduced.txt").read_text()
    assert "Variables" in piped.stderr
    assert qpro("reduce hard-core.txt --report -").stdout == Path("report.json").read_text()
    assert qpro("reduce hard-core.txt -o - --quiet").stderr == ""


def test_equal_runs_give_equal_files_on_any_number_of_threads(qpro):
    qpro("generate --size P5 --design 2 -o large.txt")
    qpro(f"reduce large.txt --threads 1 {SAVE}")
    first = snapshot()
    qpro(f"reduce large.txt --threads 5 {SAVE}")
    assert snapshot() == first


def test_techniques_can_be_switched_and_counted(qpro):
    call = "reduce hard-core.txt --report report.json --stats --level paper --enable elimination"
    assert "elimination" in qpro(call).stdout.split("Technique")[1]
    assert set(load_report()["techniques"]) == {"rules", "elimination"}
    qpro(call + " --disable rules,pairs")
    assert set(load_report()["techniques"]) == {"elimination"}


def test_rule_4_pairs_become_constraints_unless_declined(qpro):
    pair = "1 1 1\n2 2 1\n1 2 -3\n"
    assert "<= 1" in qpro("reduce - --level paper --to lp -o -", stdin=pair).stdout
    assert (
        "<=" not in qpro("reduce - --level paper --to lp -o - --no-constraints", stdin=pair).stdout
    )


def test_the_report_holds_exact_numbers(qpro):
    qpro("reduce - --min --report report.json", stdin="0 0 -1e19\n1 1 -0.1\n")
    assert load_report()["summary"]["offset"] == Fraction("-10000000000000000000.1")


def test_convert_goes_by_extension_and_says_when_it_negates(qpro):
    assert "negated" in qpro("convert figure4.txt -o figure4.qubo").stderr
    qpro("convert figure4.qubo -o back.txt")
    assert Qubo("back.txt").optimum() == 24
    assert qpro("convert figure4.txt --to mtx -o -").stdout.startswith("%%MatrixMarket")


def test_verify_reads_the_problem_as_the_report_did(qpro):
    Path("problem.txt").write_text("1 1 -4\n2 2 -5\n1 2 3\n3 3 1\n")
    qpro("reduce problem.txt --min --symmetric --report report.json")
    qpro("verify problem.txt report.json")
    qpro("verify problem.txt report.json --max", code=1)
    assert "refused" in qpro("verify figure4.txt report.json", code=1).stderr


def test_a_report_may_be_reformatted_but_not_altered(qpro):
    write_random("problem.txt", seed=1, size=14, density=0.4)
    qpro("reduce problem.txt --max-degree 3 --report report.json")
    report = json.loads(Path("report.json").read_text())
    qpro("verify problem.txt -", stdin=json.dumps(report, sort_keys=True))
    report["summary"]["offset"] += 1
    assert ".summary.offset" in qpro("verify problem.txt -", 1, json.dumps(report)).stderr
    report["reduced"]["problem"]["offset"] += 1
    assert "altered" in qpro("verify problem.txt -", 1, json.dumps(report)).stderr


def test_users_text_cannot_drive_the_terminal(qpro):
    label = "\x1b]0;title\x07\x9b2J\u202e\n"
    Path("\x1b[2J.txt").write_text(repr({(label, label): -1}))
    results = [
        qpro("reduce '\x1b[2J.txt' --report -"),
        qpro("reduce '\x1b[2J.txt' '\x1b[1m' --output-dir out", code=1),
        qpro("expand 'out/\x1b[2J.txt.report.json' -"),
        qpro("expand 'out/\x1b[2J.txt.report.json' - --json"),
        qpro("solve '\x1b[2J.txt'"),
        qpro("sensitivity '\x1b[2J.txt'"),
        qpro("reduce - '--\x1b[2J'", code=2),
    ]
    for result in results:
        assert (result.stdout + result.stderr).replace("\n", "").isprintable()
    assert list(json.loads(results[3].stdout)["samples"][0]["assignment"]) == [label]
