"""Public instances, against their published sizes and optima and what other tools leave of them."""

import csv
from fractions import Fraction

import pytest
from cli_support import load_report


@pytest.fixture
def instances(corpus):
    with (corpus / "index.tsv").open(newline="") as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    for row in rows:
        flags = "" if row["flags"] == "-" else row["flags"]
        row["input"] = f"'{corpus / row['file']}' {flags}"
    return rows


def test_sizes_and_the_papers_rules_agree_with_the_index(qpro, instances):
    for row in instances:
        qpro(f"reduce {row['input']} --level paper --report report.json")
        summary = load_report()["summary"]
        assert summary["variables"]["input"] == int(row["variables"]), row["file"]
        assert summary["edges"]["input"] == int(row["edges"]), row["file"]
        assert summary["variables"]["reduced"] == int(row["paper_rules"]), row["file"]


@pytest.mark.parametrize("level", ["standard", "deep"])
def test_levels_meet_their_floors_and_verify(qpro, instances, level):
    for row in instances:
        # A fraction of the default budget keeps the test short, and makes the floors harder.
        qpro(f"reduce {row['input']} --level {level} --effort 300 --report report.json")
        qpro(f"verify {row['input']} report.json")
        summary = load_report()["summary"]
        assert summary["variables"]["reduced"] <= int(row[f"{level}_at_most"]), row["file"]
        if summary["solved"] and row["best_known"] != "-":
            assert summary["offset"] == Fraction(row["best_known"]), row["file"]


def test_what_solve_claims_verifies(qpro, instances):
    proved = 0
    for row in instances:
        qpro(f"solve {row['input']} --work-limit 100 --report report.json")
        checked = qpro(f"verify {row['input']} report.json").stdout
        summary = load_report()["summary"]
        assert ("is optimal" in checked) == summary["optimal"], row["file"]
        if summary["optimal"] and row["best_known"] != "-":
            assert summary["objective"] == Fraction(row["best_known"]), row["file"]
        proved += summary["optimal"]
    assert proved > len(instances) / 2
