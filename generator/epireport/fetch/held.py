"""A download that may be a line list. It is held in memory, and only its counts enter the cache."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from epireport.fetch.last_good import CachedCopy, UrlCache
from epireport.read.feed import Feed
from epireport.read.line_list.feed import COUNTS_NAME, ListFeed
from epireport.read.line_list.survey import LINE_LIST
from epireport.read.reader import read
from epireport.read.source import Source


def may_be_list(source: Source) -> bool:
    return source.layout == LINE_LIST or not (source.layout or source.preset)


@dataclass(frozen=True)
class HeldDownload:
    """The bytes of a download, for every source of this run that reads its URL."""

    data: bytes
    conditions: dict[str, str]
    framed: bool

    @staticmethod
    def of(path: Path, conditions: dict[str, str], framed: bool) -> "HeldDownload":
        data = path.read_bytes()
        path.unlink()
        return HeldDownload(data, conditions, framed)

    def filed(self, source: Source, url_cache: UrlCache, today: date) -> tuple[CachedCopy, Feed]:
        """Read the download, and file it or its counts. One that cannot be read raises, and leaves nothing."""
        path = url_cache.incoming()
        try:
            path.write_bytes(self.data)
            feed = read(path, source, url_cache.name)
            if not isinstance(feed, ListFeed):
                return url_cache.take(path, self.conditions, today), feed
            path.write_bytes(feed.counts)
            return url_cache.take(path, {}, today, counts_name=COUNTS_NAME), feed  # an ETag can be the list's checksum
        finally:
            path.unlink(missing_ok=True)
