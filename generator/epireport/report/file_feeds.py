"""The FILE of a command, read as its flags say."""

import logging
from collections.abc import Callable, Iterable
from pathlib import Path

from epireport.config import source_of
from epireport.errors import ReportError
from epireport.read.cells import LoadedColumns
from epireport.read.feed import Feed
from epireport.read.questions import Dialect, Keys, Question, SeveralDiseases, merged_keys
from epireport.read.reader import read

log = logging.getLogger(__name__)


def read_file(path: Path, preset: str | None = None, keys: Keys | None = None, any_unit: bool = False) -> Feed:
    """Read one disease of the user's own table, or of a publisher's file."""
    source = source_of({"preset": preset, **(keys or {})}, "--set")
    feed = read(path.expanduser(), source, dialect=Dialect.FLAGS, any_unit=any_unit)
    tell_inferences(path, [feed])
    return feed


def read_diseases(path: Path, keys: Keys, any_unit: bool = False) -> list[Feed]:
    """Return a feed for each disease in a file, unless the keys pick one."""

    loaded = LoadedColumns()

    def read_with(chosen: Keys, every_disease: bool) -> Feed:
        source = source_of(merged_keys(keys, chosen), "--set")
        return read(
            path.expanduser(),
            source,
            dialect=Dialect.FLAGS,
            any_unit=any_unit,
            every_disease=every_disease,
            loaded=loaded,
        )

    feeds = _each_disease(read_with)
    tell_inferences(path, feeds)
    return feeds


def _each_disease(read_with: Callable[[Keys, bool], Feed]) -> list[Feed]:
    try:
        return [read_with({}, False)]
    except SeveralDiseases as several:
        choices = [answer.keys for answer in several.answers]
    feeds = []
    for chosen in choices:
        try:
            feeds.append(read_with(chosen, True))
        except Question:
            raise
        except ReportError as error:
            raise ReportError(f"{error}\nThis is in the rows of '{chosen['disease']}'.", error.status) from None
    return feeds


def tell_inferences(label: str | Path | None, feeds: Iterable[Feed]) -> None:
    """Say in one line what the contents of a file settled."""
    if clauses := dict.fromkeys(inference.clause for feed in feeds for inference in feed.inferences):
        log.info("%s: %s.", label, "; ".join(clauses))
