"""Replacing a folder all at once, so that a process killed at any point leaves the old one or the new one."""

import ctypes
import errno
import os
import shutil
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from epireport.errors import ReportError

DRAFT = ".epireport-draft"
PREVIOUS = ".epireport-previous"
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


@contextmanager
def disk_errors(what: Path) -> Iterator[None]:
    """Turn the system's refusal to write into an error that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno is None:
            raise
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        cause = "the disk is full" if full else f"{error.strerror} ({error.filename or what})"
        fix = "Make room" if full else "Mend that"
        raise ReportError(f"{what} could not be written: {cause}. It is as it was. {fix} and try again.") from error


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield an empty folder that becomes `target` if the block succeeds. The caller holds the lock on `target`."""
    recover(target)
    draft = _beside(target, DRAFT)
    draft.mkdir(parents=True)
    try:
        yield draft
        if not target.exists():
            draft.rename(target)
            return
        shutil.copymode(target, draft)
        if not _exchange(draft, target):
            target.rename(_beside(target, PREVIOUS))
            draft.rename(target)
    finally:
        recover(target)


def recover(target: Path) -> None:
    """Put back a folder whose replacement stopped halfway, and remove what that attempt left."""
    previous = _beside(target, PREVIOUS)
    if previous.exists() and not target.exists():
        previous.rename(target)
    for leftover in (previous, _beside(target, DRAFT)):
        shutil.rmtree(leftover, ignore_errors=True)


def interrupted(folder: Path) -> list[Path]:
    """Return the targets in a folder that have something to `recover`."""
    found = [(path, suffix) for suffix in (DRAFT, PREVIOUS) for path in folder.glob(f".*{suffix}")]
    return [folder / path.name[1:].removesuffix(suffix) for path, suffix in found]


def write_whole(path: Path, data: bytes) -> None:
    """Write a file so that it is either complete and on the disk, or as it was."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def contents(folder: Path) -> Iterator[str]:
    """Return the relative paths of files, links and empty folders. Links are not followed."""
    for parent, folders, files in os.walk(folder, onerror=_raise):
        here = Path(parent).relative_to(folder)
        links = [name for name in folders if Path(parent, name).is_symlink()]
        yield from ((here / name).as_posix() for name in (*files, *links))
        if not folders and not files and here.parts:
            yield here.as_posix()


def carry_over(old: Path, new: Path, own: Collection[str]) -> list[str]:
    """Give `new` all that `old` holds apart from `own`. Returns the names for which `new` has something else."""
    clashes = []
    for name in contents(old) if old.is_dir() else ():
        if name not in own and not _carry(old / name, new / name):
            clashes.append(name)
    return sorted(clashes)


def _carry(source: Path, target: Path) -> bool:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_symlink():
            target.symlink_to(source.readlink())
        elif source.is_dir():
            target.mkdir(exist_ok=True)
        elif target.exists():
            return source.is_file() and target.is_file() and source.read_bytes() == target.read_bytes()
        else:
            _link_or_copy(source, target)
    except (FileExistsError, NotADirectoryError):
        return False
    return True


def _link_or_copy(source: Path, target: Path) -> None:
    try:
        target.hardlink_to(source)
    except OSError:
        shutil.copy2(source, target)


def _raise(error: OSError) -> None:
    raise error


def _beside(target: Path, suffix: str) -> Path:
    return target.with_name(f".{target.name}{suffix}")


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step. False where the system or the file system cannot."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    if rename is None:
        return False
    return bool(rename(_AT_FDCWD, os.fsencode(first), _AT_FDCWD, os.fsencode(second), _RENAME_EXCHANGE) == 0)
