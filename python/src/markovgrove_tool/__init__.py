"""The bundled executable, and the `mgrove` command for where scripts/mgrove cannot serve, as on Windows.

This stands apart from `markovgrove` so that the command does not wait for pandas to load.
"""

import os
import signal
import sys

BUNDLED = os.path.join(os.path.dirname(__file__), "native", "mgrove.exe" if sys.platform == "win32" else "mgrove")


def main() -> int:
    """Become the executable, so that signals, streams and the exit status are its own."""
    command = [BUNDLED, *sys.argv[1:]]
    try:
        if sys.platform == "win32":
            import subprocess

            # Windows cannot replace a process. Ctrl-C reaches the tool too, which is left to tidy up.
            signal.signal(signal.SIGINT, lambda *_: None)
            return subprocess.call(command)
        os.execv(BUNDLED, command)
    except OSError as error:
        print(f"error: Cannot start {BUNDLED}: {error.strerror}. Install markovgrove again.", file=sys.stderr)
        return 1
