"""Finds the fieldcut program and runs it, showing its log in QGIS and letting the user cancel.

Only the exit code, the `stage` and `progress` lines and the prefixes `warning:` and `error:` are
interpreted. They are the same in every language.
"""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import threading
from pathlib import Path

from qgis.core import QgsProcessingException, QgsProcessingFeedback

DONE = 0
SOME_FIELDS_FAILED = 3
# The share of the progress bar that cutting takes; writing takes the rest.
CUTTING_PERCENT = 85
SECONDS_TO_STOP = 5

HOW_TO_INSTALL = (
    "This plugin only starts that program, which is installed separately: install its .deb "
    "package, or run `cargo install --locked --path .` in its source folder. If it is installed "
    "already, give its path in Settings > Options > Processing > Providers > fieldcut."
)


def find(configured: str) -> str:
    """The program at the configured path or, if none is set, in the usual places."""
    if configured:
        found = shutil.which(os.path.expanduser(configured))
        where = f"at {configured}"
    else:
        # QGIS that is started from a menu does not get the PATH of the user's shell.
        folders = [*os.get_exec_path(), str(Path.home() / ".cargo" / "bin")]
        found = shutil.which("fieldcut", path=os.pathsep.join(folders))
        where = "on the PATH or in ~/.cargo/bin"
    if found is None:
        message = f"The fieldcut program was not found {where}. {HOW_TO_INSTALL}"
        raise QgsProcessingException(message)
    return found


def run(command: list[str], feedback: QgsProcessingFeedback) -> int | None:
    """Returns the exit code if a result was written, or None if cancelled. Else it raises."""
    try:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        message = f"{command[0]} cannot be started: {error}. {HOW_TO_INSTALL}"
        raise QgsProcessingException(message) from error
    watcher = threading.Thread(target=_stop_on_cancel, args=(process, feedback))
    watcher.start()
    with process:
        log = [
            line.rstrip() for line in process.stdout or () if _show_line(line, feedback)
        ]
    watcher.join()
    if process.returncode in (DONE, SOME_FIELDS_FAILED):
        return process.returncode
    if feedback.isCanceled():
        return None
    errors = (n for n, line in enumerate(log) if line.startswith("error:"))
    cause = "\n".join(log[next(errors, 0) :])
    message = f"fieldcut ended with exit code {process.returncode}.\n{cause}"
    raise QgsProcessingException(message)


def _show_line(line: str, feedback: QgsProcessingFeedback) -> bool:
    """Shows a line of the program's log. Returns false for a `stage` or `progress` line."""
    line = line.rstrip()
    if progress := re.fullmatch(r"progress (\d+)/([1-9]\d*)", line):
        feedback.setProgress(CUTTING_PERCENT * int(progress[1]) / int(progress[2]))
    elif stage := re.fullmatch(r"stage (\w+)", line):
        feedback.setProgressText(f"Stage: {stage[1]}")
    elif line.startswith("error:"):
        feedback.reportError(line)
    elif line.startswith("warning:"):
        feedback.pushWarning(line)
    else:
        feedback.pushInfo(line)
    return not line.startswith(("progress ", "stage "))


def _stop_on_cancel(
    process: subprocess.Popen[str], feedback: QgsProcessingFeedback
) -> None:
    while not feedback.isCanceled():
        if _ends_within(process, 0.1):
            return
    # An interrupt lets the program remove its temporary files. Even a kill cannot damage the
    # last result.
    process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
    if not _ends_within(process, SECONDS_TO_STOP):
        process.kill()


def _ends_within(process: subprocess.Popen[str], seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True
