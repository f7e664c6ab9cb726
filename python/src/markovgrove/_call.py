"""One round trip to the tool: the request, the run and the reply."""

import json
import signal
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from . import _process
from ._errors import InputError, ToolError, warn
from ._frames import read_frame
from ._request import PROTOCOL, write_request

_SAME_RELEASE = "Unset MGROVE, or set it to the executable of this package's release."


@dataclass(frozen=True)
class Reply:
    """All that a finished command gave."""

    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    text: str
    warnings: list[str]
    notes: list[str]
    folder: Path | None
    files: dict[str, bytes] = field(repr=False)


def call(command: str, arguments: Mapping[str, Any]) -> Reply:
    """Run a command. Among the arguments, a `Reply` in `folders` stands for the folder that it came from."""
    options = dict(arguments)
    progress = options.pop("progress", True)
    with _process.private_folder() as private:
        if "folders" in options:
            stored = enumerate(options["folders"], start=1)
            options["folders"] = [_on_disk(source, private / f"result-{number}") for number, source in stored]
        write_request(command, options, private)
        reply = _read_reply(private, _process.run(private, progress))
        for message in reply["warnings"]:
            warn(message)
        _require_done(reply)
        return _collect(reply, private)


def _on_disk(source: Any, folder: Path) -> Any:
    if not isinstance(source, Reply):
        return source
    folder.mkdir()
    for name, content in source.files.items():
        (folder / name).write_bytes(content)
    return folder


def _read_reply(private: Path, ending: _process.Exit) -> Any:
    try:
        reply = json.loads((private / "reply.json").read_bytes())
    except (OSError, ValueError):
        raise ToolError(_why_no_reply(ending)) from None
    if reply.get("protocol") != PROTOCOL:
        raise ToolError(f"{ending.executable} is release {reply.get('version')}, of another protocol. {_SAME_RELEASE}")
    return reply


def _why_no_reply(ending: _process.Exit) -> str:
    said = "\n".join(ending.last_lines).strip()
    if ending.status == 2 and "'call'" in said:
        return f"{ending.executable} is too old to be called from Python. {_SAME_RELEASE}"
    if ending.status >= 0:
        cause = f"ended with status {ending.status} and no reply."
    else:
        cause = f"was ended by signal {-ending.status} ({signal.strsignal(-ending.status)})."
        cause += " It may have run out of memory." if -ending.status == signal.SIGKILL else ""
    return f"{ending.executable} {cause}" + (f" It said:\n{said}" if said else "")


def _require_done(reply: Mapping[str, Any]) -> None:
    if reply["status"] == "refused":
        raise InputError(reply["error"])
    if reply["status"] == "stopped":
        raise ToolError("mgrove was stopped by a signal before it finished.")
    if reply["status"] != "done":
        raise ToolError(f"mgrove failed: {reply['error']}")


def _collect(reply: Mapping[str, Any], private: Path) -> Reply:
    summary = reply["summary"] or {}
    folder = Path(reply["folder"]).absolute() if reply["folder"] else None
    return Reply(
        summary=summary,
        tables={name: read_frame(private / "tables" / f"{name}.frame") for name in reply["tables"]},
        text=reply["text"] or "",
        warnings=reply["warnings"],
        notes=reply["notes"],
        folder=None if folder is None or folder.resolve().is_relative_to(private.resolve()) else folder,
        files={} if folder is None else _stored_files(folder, summary),
    )


def _stored_files(folder: Path, summary: Mapping[str, Any]) -> dict[str, bytes]:
    """What `report` and `merge` need. It is kept even with `out`, since a later run may replace that folder."""
    listed = {"summary.json", *summary.get("files", [])} - {"report.html"}
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name in listed and path.is_file()}
