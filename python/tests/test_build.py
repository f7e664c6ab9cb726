"""A build that cannot succeed says what is missing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, posix_only


@posix_only
@pytest.mark.parametrize(
    "programs, variables, message",
    [
        (["gcc"], {}, "needs the .NET 10 SDK"),
        (["dotnet"], {}, "needs a C compiler"),
        ([], {"MGROVE_NATIVE": "absent"}, "holds no mgrove"),
    ],
)
def test_what_is_missing_is_named(programs, variables, message):
    shutil.copytree(ROOT / "python", "python", ignore=shutil.ignore_patterns("build", "native", ".*"))
    shutil.copy(ROOT / "Directory.Build.props", ".")
    path = Path("bin").absolute()
    path.mkdir()
    for program in programs:
        (path / program).write_text("#!/bin/sh\n")
        (path / program).chmod(0o755)

    inherited = {name: value for name, value in os.environ.items() if name not in ("DOTNET_ROOT", "MGROVE_NATIVE")}
    environment = {**inherited, "PATH": str(path), **variables}
    command = [sys.executable, "setup.py", "build_py"]
    build = subprocess.run(command, cwd="python", env=environment, capture_output=True, text=True)
    assert build.returncode == 1
    assert message in build.stderr.splitlines()[-1]
