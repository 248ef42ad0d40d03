"""The site's folder: it is replaced all at once, and never at the cost of someone else's files."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from epireport.disk.locks import locked
from epireport.disk.swap import carry_over, contents, disk_errors, replacing
from epireport.errors import ReportError

OWN_FILES = ".epireport-files.json"
"""This file in the site lists the files that epireport wrote, which are the only ones that it replaces."""


@contextmanager
def staged(out: Path) -> Iterator[Path]:
    """Yield an empty folder to write the site into. It takes the place of `out` only if the block succeeds."""
    out = out.resolve()
    check_replaceable(out)
    with locked(out), disk_errors(out), replacing(out) as draft:
        yield draft
        (draft / OWN_FILES).write_text(json.dumps(sorted(contents(draft)), indent=0), encoding="utf-8")
        if clashes := carry_over(out, draft, _own_files(out)):
            more = f" and {len(clashes) - 1} more" if len(clashes) > 1 else ""
            raise ReportError(
                f"The site would overwrite {out / clashes[0]}{more}, which epireport did not write. "
                f"{out} is as it was. Move that away, or choose another folder with --out."
            )


def check_replaceable(folder: Path, what: str = "site", option: str = "--out") -> None:
    """Refuse a folder that cannot safely be swapped for another."""
    folder = folder.resolve()
    if Path.cwd().is_relative_to(folder):
        why = "the command is running in it"
    elif folder.exists() and not folder.is_dir():
        why = "it is a file"
    elif (folder / "epireport.toml").exists():
        why = "it holds a project"
    elif folder.is_mount():
        why = "it is a mount point"
    else:
        return
    raise ReportError(
        f"The {what} cannot be written to {folder}: that folder is replaced as a whole, and {why}. "
        f"Give the {what} a folder of its own, such as {option} {what if folder.is_file() else folder / what}."
    )


def _own_files(out: Path) -> set[str]:
    """Without a list that can be read, nothing is taken to be ours."""
    try:
        return {OWN_FILES, *json.loads((out / OWN_FILES).read_bytes())}
    except (FileNotFoundError, ValueError, TypeError):
        return {OWN_FILES}
