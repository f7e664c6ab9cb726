"""Refusals, warnings, progress, interrupts, and executables that are not what they should be."""

import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from support import EXAMPLES, QUICK, ROOT, posix_only

import markovgrove as mg

COMMAND = Path(sysconfig.get_path("scripts")) / "mgrove"
GAIT = str(EXAMPLES / "gait.csv")


def test_a_refusal_spells_options_as_python_does(gait):
    gait.iloc[3, 20:60] = np.nan
    with pytest.raises(mg.InputError, match="drop_incomplete=True") as refusal:
        mg.fit(gait, "group")
    assert isinstance(refusal.value, ValueError)
    assert not re.search(r"--|\.frame|markovgrove-", str(refusal.value))


def test_a_warning_points_at_the_callers_line(gait):
    gait.iloc[3, 20] = np.nan
    with pytest.warns(mg.MarkovGroveWarning) as caught:
        result = mg.fit(gait, "group", **QUICK)
        result.report()
    assert [str(warning.message) for warning in caught] == result.warnings * 2
    assert {warning.filename for warning in caught} == {__file__}
    assert caught[-1].lineno == caught[0].lineno + 1


def test_a_short_run_prints_nothing(gait, capfd):
    mg.fit(gait, "group", **QUICK)
    assert tuple(capfd.readouterr()) == ("", "")


def test_calls_can_run_side_by_side(gait):
    with ThreadPoolExecutor(2) as pool:
        results = pool.map(lambda term: mg.fit(gait, term, **QUICK), ["group", "sex"])
    assert [result.terms["term"][0] for result in results] == ["group", "sex"]


def test_the_version_is_the_repositorys():
    assert f"<Version>{mg.__version__}</Version>" in (ROOT / "Directory.Build.props").read_text()


def test_imports_are_put_off():
    script = "import sys, markovgrove_tool; assert 'numpy' not in sys.modules\n"
    script += "import markovgrove; assert 'matplotlib' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_command_passes_on_output_and_status():
    assert subprocess.check_output([COMMAND, "--version"], text=True).strip() == mg.__version__
    assert subprocess.run([COMMAND, "fit", "absent.csv", "--formula", "1"], capture_output=True).returncode == 2
    subprocess.run([COMMAND, "fit", "-", "--formula", "group", "--out", "r"], input=Path(GAIT).read_bytes(), check=True)
    assert Path("r/figures/contrast-1.png").stat().st_size > 0


@posix_only
def test_the_command_starts_without_python_even_through_a_link():
    Path("a link").symlink_to(COMMAND)
    no_python = {**os.environ, "PYTHONHOME": "/nowhere", "PATH": os.defpath}
    assert subprocess.check_output(["./a link", "--version"], env=no_python, text=True).strip() == mg.__version__


@posix_only
def test_the_command_asks_python_in_an_unknown_layout():
    shutil.copy(COMMAND, "mgrove")
    this_python = {**os.environ, "PATH": str(Path(sys.executable).parent)}
    assert subprocess.check_output(["./mgrove", "--version"], env=this_python, text=True).strip() == mg.__version__


@posix_only
def test_the_command_passes_on_signals():
    arguments = ["power", GAIT, "--formula", "group", "--runs", "100000", "--threads", "1"]
    with subprocess.Popen([COMMAND, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        process.stderr.readline()
        process.terminate()
        assert process.wait(30) == 1


@posix_only
@pytest.mark.parametrize(
    "number, to_group", [("SIGINT", False), ("SIGINT", True), ("SIGTERM", False), ("SIGHUP", False)]
)
def test_a_signal_stops_the_child(scratch, number, to_group):
    number = getattr(signal, number)
    script = f"""
import signal, pandas, markovgrove
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)
markovgrove.power(pandas.read_csv({GAIT!r}), "group", runs=100000, threads=1, out="plan")
"""
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, start_new_session=True) as python:
        assert b"Traceback" not in python.stderr.readline(), "The first line is of progress."
        assert list(scratch.glob("markovgrove-*/data.frame"))
        (os.killpg if to_group else os.kill)(python.pid, number)
        _, said = python.communicate(timeout=30)

    assert python.returncode == -number
    assert (b"KeyboardInterrupt" in said) == (number == signal.SIGINT)
    assert list(Path().glob("plan/*")) == []
    with pytest.raises(ProcessLookupError):
        os.killpg(python.pid, 0)


@pytest.fixture
def impostor(tmp_path, monkeypatch):
    """Puts a Python script in the executable's place."""

    def install(script):
        path = tmp_path / "impostor"
        path.write_text(f"#!{sys.executable}\nimport os, signal, sys, time\n{script}\n")
        path.chmod(0o755)
        monkeypatch.setenv("MGROVE", str(path))

    return install


@posix_only
@pytest.mark.parametrize(
    "script, message",
    [
        ("print(\"error: Unrecognized command or argument 'call'.\", file=sys.stderr); sys.exit(2)", "too old"),
        ("sys.exit('error: This processor lacks AVX2.')", "(?s)status 1.*lacks AVX2"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "signal 9.*memory"),
        ("open(sys.argv[2] + '/reply.json', 'w').write('{\"proto')", "no reply"),
        ("open(sys.argv[2] + '/reply.json', 'w').write('{\"protocol\": 2, \"version\": \"9\"}')", "release 9"),
    ],
)
def test_a_wrong_executable_is_explained(impostor, script, message):
    impostor(script)
    with pytest.raises(mg.ToolError, match=message):
        mg.inspect(GAIT)


def test_a_missing_executable_is_explained(monkeypatch):
    monkeypatch.setenv("MGROVE", "absent")
    with pytest.raises(mg.ToolError, match="MGROVE is 'absent'"):
        mg.inspect(GAIT)


@posix_only
@pytest.mark.parametrize("progress, shown", [(True, "half done\n"), (False, "")])
def test_progress_can_be_silenced(impostor, capsys, progress, shown):
    impostor("sys.exit('half done')")
    with pytest.raises(mg.ToolError):
        mg.inspect(GAIT, progress=progress)
    assert capsys.readouterr().err == shown


@posix_only
def test_a_child_that_will_not_stop_is_killed(impostor, monkeypatch):
    impostor("signal.signal(signal.SIGTERM, signal.SIG_IGN); print(os.getpid(), file=sys.stderr); time.sleep(600)")
    monkeypatch.setattr("markovgrove._process._SECONDS_TO_TIDY", 0.1)

    def interrupt(line):
        raise LookupError(int(line))

    with pytest.raises(LookupError) as stop:
        mg.inspect(GAIT, progress=interrupt)
    with pytest.raises(ProcessLookupError):
        os.kill(stop.value.args[0], 0)
