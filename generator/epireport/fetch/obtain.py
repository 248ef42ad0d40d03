"""From a source to a feed: the user's file, a local copy, a fresh download, or else the last good one."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from pathlib import Path

from filelock import FileLock

from epireport.errors import ReportError
from epireport.fetch.download import DownloadError, Progress, download
from epireport.fetch.last_good import Entry, Shelf, checksum, short_key
from epireport.fetch.shrinkage import shrinkage, stops_mid_line
from epireport.fetch.urls import file_name, public_url
from epireport.read.feed import Feed
from epireport.read.reader import read
from epireport.read.source import Source
from epireport.wording import formats

ACCEPT = "If the publisher meant it, run `epireport accept-shrunk` once."


@dataclass(frozen=True)
class Copy:
    """The data that a source gives today. Without a feed, the source is unavailable and `problem` says why."""

    feed: Feed | None = None
    path: Path | None = None
    url: str | None = None
    """Without password or query, and so fit to publish."""
    sha256: str | None = None
    fetched: date | None = None
    """The last day on which the publisher was seen to serve this file. None for a local file."""
    problem: str | None = None
    """For readers: on the page, and in the job summary."""
    detail: str | None = None
    """For the operator, beside `problem` in the log and the job summary: what exactly is wrong, and the fix."""


@dataclass
class Run:
    """What one run has downloaded. Sources that are obtained with the same Run ask for each URL once."""

    sleep: Callable[[float], None] = time.sleep
    answers: dict[str, tuple[Entry, bool] | DownloadError] = field(default_factory=dict)


def obtain(
    source: Source,
    *,
    base: Path,
    cache: Path,
    offline: bool = False,
    copies: Path | None = None,
    today: date,
    progress: Progress | None = None,
    accept_shrunk: bool = False,
    run: Run | None = None,
) -> Copy:
    """Read a resolved source. Faults in a local file raise ReportError; faults in a download become `problem`.

    Pass one `Run()` for all the sources of a build. Without it, a run lasts while `cache` and `today` stay the same.
    """
    if source.path:
        return _local(base / Path(source.path).expanduser(), source, None)
    if copies:
        return _from_copies(source, copies)
    if not source.url:
        raise ReportError(f"The source '{_title(source)}' has no address. Give it a `path` or a `url`.")
    shelf = Shelf(cache, source.url)
    try:
        if offline:
            return _offline(source, source.url, shelf)
        shelf.folder.mkdir(parents=True, exist_ok=True)
        with FileLock(shelf.folder / ".lock"):
            return _refresh(source, source.url, shelf, run or _usual_run(cache, today), today, progress, accept_shrunk)
    except OSError as error:
        raise ReportError(
            f"The download cache {cache} cannot be used: {error.strerror}. Make room, or choose another with --cache."
        ) from error


@lru_cache(maxsize=1)
def _usual_run(cache: Path, today: date) -> Run:
    return Run()


def _title(source: Source) -> str:
    return source.name or source.preset or file_name(source.url or "the source")


def _reading(source: Source) -> str:
    return short_key(source.model_dump_json(exclude_defaults=True, exclude={"url"}))


def _local(path: Path, source: Source, url: str | None) -> Copy:
    return Copy(read(path, source), path, url, checksum(path))


def _from_copies(source: Source, copies: Path) -> Copy:
    if not copies.is_dir():
        raise ReportError(f"The folder of copies {copies} does not exist. Check --copies.")
    url = public_url(source.url) if source.url else None
    names = [name for name in (source.local_copy, url and file_name(url)) if name]
    for path in (copies / each for name in names for each in (name, Path(name).name)):
        if path.is_file():
            return _local(path, source, url)
    return Copy(
        url=url,
        problem=f"There is no copy of the data from {_title(source)}.",
        detail=f"Put {' or '.join(names) or 'the file'} in {copies}, or name the file with `local_copy`.",
    )


def _offline(source: Source, url: str, shelf: Shelf) -> Copy:
    problem = f"There is no copy of the data from {_title(source)}, and this edition was built without the network."
    good = shelf.last_good(_reading(source))
    copy = _stored(source, url, shelf, good)
    if good and copy.feed:
        return replace(copy, problem=good.problem)
    return replace(copy, problem=problem, detail=copy.detail or "Run `epireport fetch` first.")


def _stored(source: Source, url: str, shelf: Shelf, entry: Entry | None) -> Copy:
    """A file of the cache, read. Where it cannot be, there is no feed and `detail` says why."""
    if entry is None:
        return Copy(url=public_url(url))
    path = entry.path(shelf.folder)
    try:
        return Copy(read(path, source, entry.name), path, public_url(url), entry.sha256, entry.fetched)
    except ReportError as error:
        return Copy(url=public_url(url), detail=str(error))


def _refresh(
    source: Source, url: str, shelf: Shelf, run: Run, today: date, progress: Progress | None, accept_shrunk: bool
) -> Copy:
    good = shelf.last_good(_reading(source))
    if url not in run.answers:
        run.answers[url] = _ask(url, shelf, good, today, progress, run.sleep)
    answer = run.answers[url]
    copy = _stored(source, url, shelf, good)
    newest, fault, detail = None, None, None
    if isinstance(answer, DownloadError):
        fault, detail = str(answer), f"The address is {public_url(url)}."
    else:
        newest, framed = answer
        same = copy.sha256 == newest.sha256
        new = replace(copy, fetched=today) if same else _stored(source, url, shelf, newest)
        if new.feed is None:
            fault, detail = "the file could not be read", new.detail
        elif not accept_shrunk and (fault := _loss(copy, new, framed)):
            detail = ACCEPT
        else:
            good, copy = newest, new
    outcome = (
        f"so the last good copy, of {formats.day(copy.fetched)}, is used"
        if copy.fetched
        else "and there is no earlier copy"
    )
    problem = fault and f"The download from {_title(source)} failed ({fault}), {outcome}."
    shelf.record(_reading(source), good and good.model_copy(update={"used": today, "problem": problem}), newest)
    return replace(copy, problem=problem, detail=detail) if problem else copy


def _ask(
    url: str, shelf: Shelf, good: Entry | None, today: date, progress: Progress | None, sleep: Callable[[float], None]
) -> tuple[Entry, bool] | DownloadError:
    """The file that the publisher serves now, and whether its transfer was provably whole."""
    target = shelf.incoming()
    try:
        received = download(url, target, conditions=good.conditions if good else None, progress=progress, sleep=sleep)
    except DownloadError as error:
        return error
    if received:
        return shelf.take(target, received.conditions, today), received.framed
    assert good, "only a conditional request is answered with 'not modified'"
    return good.model_copy(update={"fetched": today}), True


def _loss(old: Copy, new: Copy, framed: bool) -> str | None:
    if not (old.feed and old.path and old.fetched and new.feed and new.path) or old.sha256 == new.sha256:
        return None
    if lost := shrinkage(old.feed, new.feed, old.fetched):
        return f"its history has shrunk: {lost}"
    return "the file was cut off" if stops_mid_line(old.path, new.path, framed) else None
