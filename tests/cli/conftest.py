import shutil

import pytest
from cli_support import Qpro


@pytest.fixture
def qpro(qpro_path, project_root, tmp_path, monkeypatch):
    """The command, run in a scratch folder that holds two of the examples."""
    for name in ("figure4.txt", "hard-core.txt"):
        shutil.copy(project_root / "examples" / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    return Qpro(qpro_path)
