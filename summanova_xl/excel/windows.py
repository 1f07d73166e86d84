"""What the installer needs to know of a Windows account."""

import ctypes
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .vba import PROJECT_NAME


def _run(command: Sequence[str]) -> str | None:
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=60, check=False)
    except (OSError, subprocess.TimeoutExpired):
        return None
    return None if done.returncode else done.stdout


def _short_path(path: str) -> str:
    buffer = ctypes.create_unicode_buffer(1024)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(path, buffer, len(buffer))
    return buffer.value or path


@dataclass(frozen=True)
class Account:
    home: Path
    roaming: Path
    local: Path
    interpreter: str
    code_page: str = "mbcs"
    """VBA's file functions and xlwings' DLL use the system's ANSI code page."""
    run: Callable[[Sequence[str]], str | None] = _run
    """A command's output, or None if it fails."""
    short_path: Callable[[str], str] = _short_path

    @staticmethod
    def current() -> "Account | None":
        if sys.platform == "win32":
            folders = (Path(os.environ[name]) for name in ("USERPROFILE", "APPDATA", "LOCALAPPDATA"))
            return Account(next(folders), next(folders), next(folders), sys.executable)
        return None

    @property
    def addin(self) -> Path:
        return self.roaming / "Microsoft" / "Excel" / "XLSTART" / f"{PROJECT_NAME}.xlam"

    def settings_file(self, project: str = PROJECT_NAME) -> Path:
        """Where xlwings' VBA looks for a user's settings."""
        return self.home / f".{project}" / f"{project}.conf"

    @property
    def has_store_excel(self) -> bool:
        return (self.local / "Packages" / "Microsoft.Office.Desktop_8wekyb3d8bbwe").is_dir()

    @property
    def has_excel(self) -> bool:
        registered = ["reg", "query", r"HKCR\Excel.Application\CLSID"]
        return self.addin.parents[1].is_dir() or self.has_store_excel or self.run(registered) is not None
