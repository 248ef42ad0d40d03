"""One URL to one file, whole or not at all: time-outs, retries, conditional requests and progress."""

from __future__ import annotations

import gzip
import time
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from epireport import __version__
from epireport.model.notes import Note

if TYPE_CHECKING:  # requests is slow to load, so each function that needs it imports it
    import requests

T = TypeVar("T")
Progress = Callable[[str, int, int | None], None]
"""A download calls this with the file's name, the bytes received, and the bytes expected if the server says."""

TIMEOUT = (15.0, 60.0)
"""A server gets so many seconds to connect, and so many seconds of silence."""
DEADLINE = 900.0
"""One whole body may take this many seconds, however steadily it trickles."""
BACKOFF = (1.0, 3.0, 9.0)
"""Each further attempt comes after so many seconds."""
LONGEST_WAIT = 120.0
"""A server that asks for a longer pause is left alone until the next run."""
MAX_BYTES = 1 << 30
CHUNK = 1 << 16
_CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


class DownloadError(Exception):
    """The reason is a note for readers. It never quotes a library's error, which may hold the URL's token."""

    def __init__(self, reason: Note, *, retry: bool = False, wait: float = 0.0) -> None:
        super().__init__(reason.code)
        self.reason = reason
        self.retry = retry
        self.wait = wait


@dataclass(frozen=True)
class Transfer:
    """What the server said about a file that it sent."""

    conditions: dict[str, str]
    """These headers ask, in a later request, whether the file has changed."""
    framed: bool
    """This is true if the transfer itself proves that the body is whole."""


def download(
    url: str,
    target: Path,
    *,
    conditions: Mapping[str, str] | None = None,
    progress: Progress | None = None,
    sleep: Callable[[float], None] = time.sleep,
) -> Transfer | None:
    """Write the URL's body to `target`, or give None where the server says that the file has not changed."""
    return retrying(lambda: _attempt(url, target, conditions or {}, progress), sleep)


def retrying(attempt: Callable[[], T], sleep: Callable[[float], None]) -> T:
    """Return the result of `attempt`, which is made again after a fault that may pass."""
    pauses = iter(BACKOFF)
    while True:
        try:
            return _explained(attempt)
        except DownloadError as error:
            pause = next(pauses, None)
            if pause is None or not error.retry or error.wait > LONGEST_WAIT:
                raise
            sleep(max(pause, error.wait))


def refusal(response: requests.Response) -> DownloadError:
    """Return the fault that an unwanted status stands for."""
    import urllib3

    status = response.status_code
    try:
        wait = urllib3.Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (urllib3.exceptions.InvalidHeader, OverflowError, ValueError):
        wait = 0.0
    retry = status >= 500 or status in (408, 429) or wait > 0
    return DownloadError(Note("bad_status", status=status), retry=retry, wait=wait)


def _explained(attempt: Callable[[], T]) -> T:
    import requests
    import urllib3

    try:
        return attempt()
    except (requests.Timeout, urllib3.exceptions.TimeoutError):
        raise DownloadError(Note("timed_out"), retry=True) from None
    except requests.exceptions.SSLError:
        raise DownloadError(Note("not_secure"), retry=True) from None
    except requests.ConnectionError:
        raise DownloadError(Note("unreachable"), retry=True) from None
    except (requests.TooManyRedirects, ValueError):
        raise DownloadError(Note("no_file_at_address")) from None
    except (requests.RequestException, urllib3.exceptions.HTTPError, EOFError, zlib.error, gzip.BadGzipFile):
        raise DownloadError(Note("cut_off"), retry=True) from None


def _attempt(url: str, target: Path, conditions: Mapping[str, str], progress: Progress | None) -> Transfer | None:
    import requests

    headers = {"User-Agent": f"epireport/{__version__}", "Accept-Encoding": "gzip", **conditions}
    with requests.get(url, headers=headers, stream=True, timeout=TIMEOUT) as response:
        if response.status_code == 304 and conditions:
            return None
        if response.status_code != 200:
            raise refusal(response)
        _receive(response, target, progress)
    packed = "gzip" in response.headers.get("Content-Encoding", "").lower()
    if packed:
        _expand(target)
    _check_body(target)
    return Transfer(
        {ask: response.headers[given] for given, ask in _CONDITIONS.items() if given in response.headers},
        framed=packed or "Content-Length" in response.headers or "Transfer-Encoding" in response.headers,
    )


def _receive(response: requests.Response, target: Path, progress: Progress | None) -> None:
    """The body is taken as sent, because requests' own decoding accepts a gzip stream that stops halfway."""
    expected = response.raw.length_remaining
    _check_size(expected or 0)
    started = time.monotonic()
    with target.open("wb") as file:
        while chunk := response.raw.read1(CHUNK, decode_content=False):
            file.write(chunk)
            _check_size(file.tell())
            if time.monotonic() - started > DEADLINE:
                raise DownloadError(Note("too_slow"))
            if progress:
                progress(target.name, file.tell(), expected)
        if expected and file.tell() < expected:
            raise EOFError


def _expand(target: Path) -> None:
    packed = target.replace(target.with_name(f"{target.name}.packed"))
    try:
        with gzip.open(packed) as stream, target.open("wb") as file:
            while chunk := stream.read(CHUNK):
                file.write(chunk)
                _check_size(file.tell())
    finally:
        packed.unlink()


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise DownloadError(Note("too_large", megabytes=MAX_BYTES >> 20))


def _check_body(target: Path) -> None:
    with target.open("rb") as file:
        start = file.read(4096).removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    if not start:
        raise DownloadError(Note("empty_file"))
    if start.startswith(b"<") and any(tag in start for tag in (b"<!doctype html", b"<html", b"<head", b"<body")):
        raise DownloadError(Note("web_page"))
