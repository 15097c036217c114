"""Find a program without looking in the current folder, which may hold a stranger's files."""

import os
import sys
import sysconfig
from pathlib import Path


def find_program(name: str) -> str | None:
    """Return the path of a program on PATH or beside countcert, or None if there is none.

    On Windows, `shutil.which` and `subprocess` both look in the current folder first. A relative entry of
    PATH is skipped too, and so is a batch file, whose arguments cmd.exe would read as commands.
    """
    if sys.platform == "win32" and not name.lower().endswith(".exe"):
        name += ".exe"
    for folder in *os.get_exec_path(), sysconfig.get_path("scripts"):
        path = Path(folder, name)
        if path.is_absolute() and os.path.isfile(path) and os.access(path, os.X_OK):
            return str(path)
    return None
