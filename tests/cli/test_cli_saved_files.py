"""Files and flags of a release. Every later version must take them, so never regenerate them."""

import json
import re
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from cli_support import Qubo, load_report, values_in

SAVED = Path(__file__).parents[1] / "fixtures"
each_saved_run = pytest.mark.parametrize(
    "folder", sorted(SAVED.glob("version-*/*")), ids=lambda path: f"{path.parent.name}/{path.name}"
)


@each_saved_run
def test_a_saved_run_verifies_and_maps_back(qpro, folder):
    shutil.copytree(folder, ".", dirs_exist_ok=True)
    qpro("verify input.txt report.json")
    assert qpro("expand report.json solution.txt").stdout == Path("expanded.txt").read_text()

    (saved,) = load_report("expanded.json")["samples"]
    output = qpro("expand report.json solution.txt --json").stdout
    (sample,) = json.loads(output, parse_float=Fraction)["samples"]
    assert {field: sample[field] for field in saved} == saved
    reduced_value = Qubo("reduced.txt").value(values_in(Path("solution.txt").read_text()))
    assert Fraction(sample["objective"]) == reduced_value


@each_saved_run
def test_a_saved_reduced_file_reads_whole(qpro, folder):
    shutil.copytree(folder, ".", dirs_exist_ok=True)
    qpro("convert reduced.txt -o again.txt")
    assert Path("again.txt").read_text() == Path("reduced.txt").read_text()


def test_the_saved_reports_hold_every_rule_of_their_versions():
    reports = [load_report(path) for path in SAVED.glob("version-1/*/report.json")]
    assert len({step["rule"] for report in reports for step in report["steps"]}) == 14
    reports += [load_report(path) for path in SAVED.glob("version-2/*/report.json")]
    assert len({step["rule"] for report in reports for step in report["steps"]}) == 18


READING = "--min --max --format --symmetric --problem --decimal --threads"
RELEASED_FLAGS = {
    "reduce": f"{READING} -o --output --to --report --components --output-dir --no-constraints "
    "--stats --level --keep-all-optima --effort --enable --disable --max-degree --topology",
    "expand": "-o --output --best --json",
    "convert": f"{READING} -o --output --to",
    "verify": READING,
    "sensitivity": f"{READING} -o --output --json",
    "solve": f"{READING} -o --output --json --time-limit --work-limit --target --seed --level "
    "--no-exact",
    "generate": "-o --output --to --size --design --seed --variables --edges --bound --hubs "
    "--hub-edges --linear-multiplier --quadratic-multiplier --linear-terms --linear-outliers "
    "--quadratic-outliers --negative-outliers",
}


@pytest.mark.parametrize("command", RELEASED_FLAGS)
def test_the_released_flags_are_still_offered(qpro, command):
    offered = re.findall(r"(?:^ +|, ?)(-[a-z-]+)", qpro(f"{command} --help").stdout, re.MULTILINE)
    assert {"-q", "--quiet", *RELEASED_FLAGS[command].split()} - set(offered) == set()


def test_solve_still_gives_the_released_fields(qpro):
    result = json.loads(qpro("solve figure4.txt --json").stdout)
    released = {
        "objective": 24,
        "optimal": True,
        "bound": 24,
        "gap": 0,
        "status": "optimal",
        "sense": "max",
        "reduced_variables": 0,
        "components": 0,
        "proved_components": 0,
        "assignment": {"1": 1, "2": 1, "3": 1, "4": 1, "5": 0},
    }
    assert {field: result[field] for field in released} == released
    assert result["work"] > 0
