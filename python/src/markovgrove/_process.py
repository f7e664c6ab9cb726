"""Finding the executable, running it, and making sure that it does not outlive the call."""

import contextlib
import os
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from markovgrove_tool import BUNDLED

from ._errors import ToolError

Progress = bool | Callable[[str], object]

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_SECONDS_TO_NOTICE = 0.5
_SECONDS_TO_TIDY = 5


@dataclass(frozen=True)
class Exit:
    """How a run of the executable ended."""

    executable: str
    status: int
    last_lines: list[str]


def find_executable() -> str:
    """The one that MGROVE names, or else the bundled one, or else the one on the path."""
    if named := os.environ.get("MGROVE"):
        found = shutil.which(os.path.expanduser(named))
        if found is None:
            raise ToolError(f"MGROVE is {named!r}, which is not an executable file. Correct it, or unset it.")
        return found
    found = BUNDLED if os.path.isfile(BUNDLED) else shutil.which("mgrove")
    if found is None:
        raise ToolError("This copy of markovgrove has no mgrove executable. Install it with pip, or set MGROVE to one.")
    return found


@contextlib.contextmanager
def private_folder() -> Iterator[Path]:
    """A temporary folder that is removed even if Python is told to end, as a scheduler does at a job's limit."""
    received: list[int] = []

    def unwind(number: int, frame: object) -> None:
        received.append(number)
        if len(received) == 1:
            raise SystemExit(128 + number)

    in_main_thread = threading.current_thread() is threading.main_thread()
    watched = [number for number in _ENDING_SIGNALS if in_main_thread and signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in watched:
            signal.signal(number, unwind)
        with tempfile.TemporaryDirectory(prefix="markovgrove-") as folder:
            yield Path(folder).absolute()
    finally:
        for number in watched:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])


def run(folder: Path, progress: Progress) -> Exit:
    """Run `mgrove call` on a folder, and pass on its lines of progress as they come."""
    executable = find_executable()
    last_lines: deque[str] = deque(maxlen=20)
    process = _start([executable, "call", str(folder)])
    try:
        assert process.stderr is not None
        for line in _lines(process.stderr):
            last_lines.append(line)
            if callable(progress):
                progress(line)
            elif progress and sys.stderr is not None:
                print(line, file=sys.stderr, flush=True)
        return Exit(executable, process.wait(), list(last_lines))
    finally:
        _stop(process)


def _start(command: list[str]) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    except OSError as error:
        raise ToolError(f"Cannot start {command[0]}: {error.strerror}. Is it built for this system?") from None


def _lines(stream: IO[bytes]) -> Iterator[str]:
    """A pipe's lines. Another thread reads them, since a notebook or Windows cannot interrupt a blocked read."""
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def read() -> None:
        with stream:
            for line in stream:
                lines.put(line)
        lines.put(b"")

    threading.Thread(target=read, daemon=True).start()
    while True:
        try:
            line = lines.get(timeout=0.1)
        except queue.Empty:
            continue
        if not line:
            return
        yield line.decode("utf-8", errors="replace").rstrip()


def _stop(process: subprocess.Popen[bytes]) -> None:
    try:
        # A terminal's Ctrl-C has reached the tool too, and a second signal would cut its tidying short.
        if not _ends_within(process, _SECONDS_TO_NOTICE):
            process.terminate()
            _ends_within(process, _SECONDS_TO_TIDY)
    finally:
        process.kill()
        process.wait()


def _ends_within(process: subprocess.Popen[bytes], seconds: float) -> bool:
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None
