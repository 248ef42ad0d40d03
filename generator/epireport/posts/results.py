"""The answer to a call: as an earlier edition published it, or else worked out for the text's date."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property
from pathlib import Path

import epireport
from epireport.archive.edition import Edition
from epireport.cache import Cache, digest
from epireport.posts import frozen
from epireport.posts.calls import CALLS, Call, parse
from epireport.posts.frozen import Item, Stored
from epireport.posts.scope import Missing, Scope
from epireport.report.gather import Project
from epireport.report.value import Report
from epireport.views.blocks import Table, place_path, section_path
from epireport.wording.language import ENGLISH, current_language, using_language
from epireport.wording.messages import gettext

Reason = dict[str, str]
"""Why a call has no items, as the `missing` and `warning` of its answer."""


@dataclass(frozen=True)
class Answer:
    inline: bool
    items: tuple[Item, ...] = ()
    missing: str = ""
    """Why there are no items, for the reader."""
    warning: str = ""
    """The same in English, for the operator."""

    @property
    def words(self) -> str:
        """What stands in a sentence."""
        if self.missing:
            return gettext("[not available: {reason}]", reason=self.missing)
        return "".join(map(str, self.items))


class Results:
    def __init__(self, project: Project, report: Report, editions: Sequence[Edition], store: Cache) -> None:
        self.project, self.report, self.store = project, report, store
        self.warnings: list[str] = []
        self._new: dict[str, Stored] = {}
        self._scopes: dict[date, Scope] = {}
        self._published = {} if project.simulated else self._read(editions)

    @property
    def files(self) -> dict[str, bytes]:
        """What this edition must keep: the results that no earlier one holds."""
        return {frozen.NAME: frozen.dumped(self._new)} if self._new else {}

    def current(self, written: str) -> Answer:
        """For a text without a date, which follows the edition."""
        call = parse(written)
        return self._answer(call, self._cached(call, self.report.date))

    def as_of(self, day: date, written: str) -> Answer:
        call = parse(written)
        key = f"{day} {call.key}"
        if key in self._published:
            return self._answer(call, self._published[key])
        found = self._new.get(key) or self._cached(call, day)
        if isinstance(found, list):
            self._new[key] = found
        return self._answer(call, found)

    def _read(self, editions: Sequence[Edition]) -> dict[str, Stored]:
        """What was published first stands, even if an edition with an earlier date is added afterwards."""
        earlier = [
            edition for edition in editions if edition.date < self.report.date and frozen.NAME in edition.manifest.files
        ]
        published: dict[str, Stored] = {}
        for edition in sorted(
            earlier, key=lambda edition: (edition.manifest.built.timestamp(), edition.date), reverse=True
        ):
            if edition.has(frozen.NAME):
                published |= frozen.read(edition)
            else:
                self.warnings.append(
                    f"The posts' figures in the edition of {edition.date} are not at hand, so revised data may change "
                    f"them. Get them with `epireport archive restore --edition {edition.date}`."
                )
        return published

    def _cached(self, call: Call, day: date) -> Stored | Reason:
        """An earlier date takes seconds to compile, and `serve` asks again at each edit."""
        if not self._inputs:
            return self._worked_out(call, day)
        key = digest("call", self._inputs, str(day), call.key)
        return json.loads(self.store.get_or_make(key, lambda: frozen.encoded(self._worked_out(call, day))))

    @cached_property
    def _inputs(self) -> str | None:
        """A digest of all that results depend on. None where a feed has no checksum."""
        sources = [loaded for inputs in self.project.sections for loaded in inputs.sources]
        if any(loaded.feed and not loaded.file.sha256 for loaded in sources):
            return None
        sums = (loaded.file.sha256 or "" for loaded in sources)
        past = self.report.past
        edition = repr((self.report.date, past.day, past.editions))
        return digest(_program(), self.project.config.model_dump_json(), edition, current_language().contents, *sums)

    def _worked_out(self, call: Call, day: date) -> Stored | Reason:
        """The items, or why there are none."""
        scope = self._scopes.setdefault(day, Scope(self.project, self.report, day))
        try:
            result = CALLS[call.name](scope, **call.arguments)
        except Missing as missing:
            with using_language(ENGLISH):
                warning = str(missing)
            return {"missing": str(missing), "warning": warning}
        return [frozen.packed(item) for item in (result if isinstance(result, tuple) else (result,))]

    def _answer(self, call: Call, found: Stored | Reason) -> Answer:
        if isinstance(found, dict):
            return Answer(call.inline, missing=found["missing"], warning=found["warning"])
        return Answer(call.inline, tuple(self._linked(frozen.unpacked(item)) for item in found))

    @cached_property
    def pages(self) -> set[str]:
        """The paths of this edition's sections and places."""
        places = {place_path(section, place) for section in self.report.sections for place in section.everyone}
        return places | set(map(section_path, self.report.sections))

    def _linked(self, item: Item) -> Item:
        """An old table may name places that have no page any more."""
        if not isinstance(item, Table):
            return item
        rows = (tuple(cell if cell.link in self.pages else cell._replace(link="") for cell in row) for row in item.rows)
        return replace(item, rows=tuple(rows))


@cache
def _program() -> str:
    files = sorted(path for path in Path(epireport.__file__).parent.rglob("*.*") if path.suffix != ".pyc")
    return digest(epireport.__version__, *(f"{path.name} {path.stat().st_mtime_ns}" for path in files))
