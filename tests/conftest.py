"""Fixtures for every Python test."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def project_root():
    return ROOT


@pytest.fixture(scope="session")
def qpro_path():
    """The command under test: $QPRO, or else build/qpro."""
    path = Path(os.environ.get("QPRO", ROOT / "build" / "qpro")).resolve()
    if not path.is_file():
        pytest.fail(f"{path} does not exist. Run scripts/test, or set QPRO.", pytrace=False)
    return path


@pytest.fixture(scope="session")
def corpus():
    """The folder of public instances, which are not part of the project."""
    folder = Path(os.environ.get("QPRO_CORPUS", ROOT.parent / "shared" / "corpus"))
    if not (folder / "index.tsv").is_file():
        pytest.skip(f"the corpus is not at {folder}; set QPRO_CORPUS")
    return folder
