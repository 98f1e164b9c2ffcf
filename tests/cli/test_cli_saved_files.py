"""Files that a release saved. Every later version must read them, so never regenerate them."""

import shutil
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
    expanded = qpro("expand report.json solution.txt").stdout
    assert expanded == Path("expanded.txt").read_text()
    reduced_value = Qubo("reduced.txt").value(values_in(Path("solution.txt").read_text()))
    assert Qubo("input.txt").value(values_in(expanded)) == reduced_value


@each_saved_run
def test_a_saved_reduced_file_reads_whole(qpro, folder):
    shutil.copytree(folder, ".", dirs_exist_ok=True)
    qpro("convert reduced.txt -o again.txt")
    assert vars(Qubo("again.txt")) == vars(Qubo("reduced.txt"))


def test_the_saved_reports_hold_every_rule_of_the_first_version():
    reports = [load_report(path) for path in SAVED.glob("version-1/*/report.json")]
    assert len({step["rule"] for report in reports for step in report["steps"]}) == 14
