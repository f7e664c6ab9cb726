"""Places, and the tool itself as the standard that results are held to."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from markovgrove._process import find_executable

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
QUICK = {"draws": 0, "permutations": 99}

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="It needs signals and executable scripts.")


def tool(*arguments):
    command = [find_executable(), *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def read_csv(path):
    return pd.read_csv(path, float_precision="round_trip")


def assert_same_table(found, expected):
    assert list(found.columns) == list(expected.columns)
    assert cells_of(found) == cells_of(expected)


def cells_of(table):
    return [[None if pd.isna(cell) else cell for cell in row] for row in table.to_numpy(dtype=object)]


def assert_equals_folder(result, folder):
    files = list(Path(folder).glob("*.csv"))
    assert files
    for file in files:
        assert_same_table(getattr(result, file.stem), read_csv(file))


def assert_same_fit(found, expected):
    for name in ("terms", "effects", "stretches"):
        assert_same_table(getattr(found, name), getattr(expected, name))
