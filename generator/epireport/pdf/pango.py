"""Whether the system libraries that WeasyPrint needs are there, without the second that importing it takes."""

import ctypes
import os
import platform
import sys
from contextlib import suppress
from ctypes.util import find_library
from functools import cache
from pathlib import Path

from epireport.errors import ReportError

LIBRARIES = {"gobject-2.0": 0, "pango-1.0": 0, "pangoft2-1.0": 0, "harfbuzz": 0, "fontconfig": 1}
"""Each with the version in its file's name."""
COMMANDS = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "apk add pango harfbuzz-subset",
    "suse": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
}
ALIASES = {"ubuntu": "debian", "rhel": "fedora", "centos": "fedora"}
WINDOWS_FOLDERS = r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin;C:\Program Files\GTK3-Runtime Win64\bin"


def require_pango() -> None:
    if missing := [name for name in LIBRARIES if not _load(name)]:
        raise ReportError(
            f"The PDF needs the Pango libraries, and {', '.join(missing)} could not be loaded. {advice()}\n"
            "Or build the site alone with --no-pdf."
        )


def advice() -> str:
    """How to install Pango on this system."""
    system = platform.system()
    if system == "Darwin":
        return (
            "Install them with:\n  brew install pango\n"
            '  export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib:$DYLD_FALLBACK_LIBRARY_PATH"'
        )
    if system == "Windows":
        return (
            "Install MSYS2 from https://www.msys2.org, and run this in its shell:\n"
            "  pacman -S mingw-w64-x86_64-pango\n"
            r"If MSYS2 is not in C:\msys64, set WEASYPRINT_DLL_DIRECTORIES to its mingw64\bin folder."
        )
    with suppress(OSError):
        release = platform.freedesktop_os_release()
        for name in (release.get("ID", ""), *release.get("ID_LIKE", "").split()):
            if command := COMMANDS.get(ALIASES.get(name, name)):
                return f"Install them with:\n  {command}"
    return "Install them with your package manager, such as:\n  " + "\n  ".join(COMMANDS.values())


@cache
def versions() -> str:
    """Of the libraries that shape text and break lines."""
    found = []
    for name, function in (("pango-1.0", "pango_version_string"), ("harfbuzz", "hb_version_string")):
        if library := _load(name):
            library_version = getattr(library, function)
            library_version.restype = ctypes.c_char_p
            found.append(library_version().decode())
    return " ".join(found)


def _load(name: str) -> ctypes.CDLL | None:
    """Looks where WeasyPrint will."""
    number = LIBRARIES[name]
    files = [f"lib{name}.so.{number}", f"lib{name}.{number}.dylib"]
    if sys.platform == "win32":
        folders = os.environ.get("WEASYPRINT_DLL_DIRECTORIES", WINDOWS_FOLDERS).split(";")
        files = [str(Path(folder) / f"lib{name}-{number}.dll") for folder in folders]
    for file in files:
        with suppress(OSError):
            return ctypes.CDLL(file)
    with suppress(OSError):
        if found := find_library(name) or find_library(f"lib{name}-{number}"):
            return ctypes.CDLL(found)
    return None
