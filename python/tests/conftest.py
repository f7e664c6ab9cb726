"""The tests use markovgrove as it is installed, each in a folder of its own."""

import os
import sys
import tempfile
from pathlib import Path

import matplotlib
import pytest
from support import EXAMPLES, ROOT, read_csv

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Every test also checks that its calls, however they ended, left no temporary file."""
    temporary = tmp_path / "temporary files"
    work = tmp_path / "work"
    temporary.mkdir()
    work.mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr(tempfile, "tempdir", None)
    yield temporary
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
    assert list(temporary.glob("*grove*")) == []


@pytest.fixture
def gait():
    return read_csv(EXAMPLES / "gait.csv")


@pytest.fixture
def joints():
    return read_csv(EXAMPLES / "joints.csv")


@pytest.fixture
def curves(gait):
    return gait.iloc[:, 3:].to_numpy()


@pytest.fixture
def studies():
    folder = Path(os.environ.get("MGROVE_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        give_up = pytest.fail if os.environ.get("MGROVE_NO_SKIPS") == "1" else pytest.skip
        give_up(f"The real studies are not in {folder}; set MGROVE_DATA.")
    return folder
