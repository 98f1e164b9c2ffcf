"""Outputs appear whole or not at all, and nothing is lost."""

import gzip
import os
import resource
import signal
import stat
import time
from pathlib import Path

import pytest
from cli_support import snapshot

SAVE = "-o reduced.txt --report report.json"


@pytest.fixture
def earlier(qpro):
    """The folder, with outputs from an earlier run."""
    qpro(f"reduce figure4.txt {SAVE}")
    return snapshot()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (f"reduce - {SAVE}", "standard input: line 2"),
        ("reduce - --components new/parts", "standard input: line 2"),
        (f"reduce missing.txt {SAVE}", "missing.txt: there is no such file"),
        (f"reduce . {SAVE}", "is a folder"),
        (f"reduce /dev/zero {SAVE}", "goes on past"),
        ("reduce hard-core.txt -o reduced.txt --report no/report.json", "there is no folder no"),
        ("reduce hard-core.txt -o reduced.txt --report .", "it is a folder"),
        ("reduce hard-core.txt -o reduced.txt --report /dev/full", "No space left"),
        ("reduce hard-core.txt -o /dev/full --report new.json", "No space left"),
        ("convert - -o reduced.txt", "line 2"),
        ("expand figure4.txt - -o reduced.txt", "not valid JSON"),
    ],
)
def test_a_failed_run_changes_nothing(qpro, earlier, call, cause):
    if "/dev/full" in call and not Path("/dev/full").exists():
        pytest.skip("this system has no /dev/full")
    assert cause in qpro(call, code=1, stdin="1 1 2\n1 2 nan\n").stderr
    assert snapshot() == earlier


def test_a_disk_that_fills_during_the_second_output(qpro, earlier):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    result = qpro(f"reduce hard-core.txt {SAVE}", code=1, preexec_fn=limit_file_size)
    assert "cannot write report.json" in result.stderr
    assert snapshot() == earlier


@pytest.mark.parametrize("call", [f"reduce hard-core.txt {SAVE}", "solve figure4.txt", "--help"])
def test_a_closed_pipe_is_an_error(qpro, earlier, call):
    reader, writer = os.pipe()
    os.close(reader)
    assert "pipe was closed" in qpro(call, code=1, stdout=writer).stderr
    os.close(writer)
    assert snapshot() == earlier


@pytest.mark.parametrize(
    "call",
    [
        "reduce figure4.txt -o ./figure4.txt",
        "reduce figure4.txt --report soft",
        "convert figure4.txt -o hard",
        "solve figure4.txt -o figure4.txt",
        "reduce figure4.txt -o same --report ./same",
        "reduce figure4.txt -o - --report -",
    ],
)
def test_clashing_names_are_a_wrong_call(qpro, call):
    Path("soft").symlink_to("figure4.txt")
    os.link("figure4.txt", "hard")
    before = snapshot()
    qpro(call, code=2)
    assert snapshot() == before


def test_links_and_permissions_stay(qpro):
    Path("real").mkdir()
    Path("real/old.txt").write_text("old")
    Path("real/old.txt").chmod(0o640)
    Path("reduced.txt").symlink_to("real/old.txt")
    Path("report.json").symlink_to("real/new.json")
    qpro(f"reduce figure4.txt {SAVE}")
    assert Path("reduced.txt").is_symlink()
    assert Path("report.json").is_symlink()
    assert sorted([path.name for path in Path("real").iterdir()]) == ["new.json", "old.txt"]
    assert "# offset: 24" in Path("real/old.txt").read_text()
    assert stat.S_IMODE(Path("real/old.txt").stat().st_mode) == 0o640


def test_pipes_and_devices_are_written_in_place(qpro):
    expected = qpro("reduce figure4.txt -o -").stdout
    assert qpro("reduce figure4.txt -o /dev/stdout --report /dev/null").stdout == expected
    os.mkfifo("pipe")
    with qpro.start("reduce figure4.txt -o pipe") as process:
        assert Path("pipe").read_text() == expected
        assert process.wait() == 0
    assert Path("pipe").is_fifo()


def start_and_hold_before_placing(qpro):
    """A pipe with no reader holds the run up once its two files are staged."""
    os.mkfifo("component-1.txt")
    process = qpro.start(f"reduce hard-core.txt --level paper {SAVE} --components .")
    while len(list(Path().glob(".qpro-*"))) < 2:
        assert process.poll() is None
        time.sleep(0.01)
    return process


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_while_writing_leaves_nothing_behind(qpro, earlier, number):
    with start_and_hold_before_placing(qpro) as process:
        process.send_signal(number)
        assert process.wait() == -number
    Path("component-1.txt").unlink()
    assert snapshot() == earlier


def test_the_first_output_is_put_back_if_the_second_cannot_be_placed(qpro, earlier):
    with start_and_hold_before_placing(qpro) as process:
        Path("report.json").unlink()
        Path("report.json").mkdir()
        Path("component-1.txt").read_text()
        assert process.wait() == 1
    assert Path("reduced.txt").read_bytes() == earlier[Path("reduced.txt")]
    assert not list(Path().glob(".qpro-*"))


def test_many_inputs_go_on_past_a_bad_one(qpro):
    Path("bad.txt").write_text("1 1 2\n1 2 nan\n")
    result = qpro("reduce figure4.txt bad.txt hard-core.txt --output-dir out/deep", code=1)
    first, second, third = result.stdout.splitlines()
    assert first == "figure4.txt: 5 -> 0 variables (100% removed), optimum 24"
    assert second == "bad.txt: failed"
    assert third.startswith("hard-core.txt: 72 -> ")
    assert "bad.txt: line 2" in result.stderr
    assert len(list(Path("out/deep").iterdir())) == 4

    qpro(f"reduce hard-core.txt {SAVE}")
    for name in ("reduced.txt", "report.json"):
        assert Path(f"out/deep/hard-core.txt.{name}").read_text() == Path(name).read_text()


def test_many_inputs_overwrite_neither_each_other_nor_their_outputs(qpro):
    Path("other").mkdir()
    Path("other/figure4.txt").write_text("1 1 7\n")
    result = qpro("reduce figure4.txt other/figure4.txt --output-dir .", code=1)
    assert "would replace those of figure4.txt" in result.stderr
    assert "# offset: 24" in Path("figure4.txt.reduced.txt").read_text()
    result = qpro("reduce figure4.txt figure4.txt.reduced.txt --output-dir .", code=1)
    assert "would overwrite the input" in result.stderr


def test_an_output_is_not_given_a_compressed_name(qpro):
    assert "does not compress" in qpro("convert figure4.txt -o out.lp.gz", code=2).stderr
    assert not Path("out.lp.gz").exists()


def test_an_archive_that_unpacks_without_end_is_refused(qpro):
    Path("bomb.gz").write_bytes(gzip.compress(bytes(2**24)) * 500)
    assert "100 times" in qpro("reduce bomb.gz", code=1).stderr
