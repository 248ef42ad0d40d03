"""A project whose line lists are known only by their counts, so that nothing later can publish more of them."""

from __future__ import annotations

import hashlib
import tomllib
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING, Any

import tomli_w

from epireport.model.phrase import Phrase, Translate, untranslated
from epireport.read.line_list.feed import COUNTS_NAME, LIST_KEYS, CountsFeed, ListFeed
from epireport.report.inputs import Inputs, LoadedSource

if TYPE_CHECKING:
    from epireport.report.gather import Project

NAME = Phrase("a list of cases")
"""Readers see this in place of the file's name, for a source that has no `name`."""


def with_lists_counted(project: Project, translate: Translate = untranslated) -> Project:
    """Count each list's groups up to the edition's date, and drop its name, address and checksum."""
    if not any(isinstance(file.feed, CountsFeed) for file in project.files):
        return project
    sections = tuple(_section(inputs, project.day, translate) for inputs in project.sections)
    config = project.config.model_copy(update={"sections": tuple(inputs.section for inputs in sections)})
    return replace(project, config=config, sections=sections, config_text=_config_text(project))


def _section(inputs: Inputs, day: date, translate: Translate) -> Inputs:
    """A list of several places has a total, unless its section says otherwise, to show the whole list's groups."""
    first, section = inputs.sources[0].file.feed, inputs.section
    if isinstance(first, CountsFeed) and len(first.place_ids) > 1 and "total" not in section.model_fields_set:
        section = section.model_copy(update={"total": True})
    return replace(inputs, section=section, sources=tuple(_source(one, day, translate) for one in inputs.sources))


def _source(loaded: LoadedSource, day: date, translate: Translate) -> LoadedSource:
    file = loaded.file
    if not isinstance(file.feed, CountsFeed):
        return loaded
    source = loaded.source.model_copy(update={"name": loaded.source.name or translate(NAME)})
    if isinstance(file.feed, ListFeed):
        feed = file.feed.for_edition(day)
        file = replace(file, feed=feed, counts=feed.counts, sha256=hashlib.sha256(feed.counts).hexdigest())
    return LoadedSource(source, replace(file, url=None) if file.counts else file, file.feed)


def _config_text(project: Project) -> str:
    """Return the config for the archive, with the counts in place of each list and of the keys that counted it."""
    listed = {
        (inputs.section.id, position)
        for inputs in project.sections
        for position, loaded in enumerate(inputs.sources)
        if loaded.file.counts or isinstance(loaded.file.feed, ListFeed)
    }
    if not listed:
        return project.config_text
    config = tomllib.loads(project.config_text)
    for section in config.get("section", []):
        sources: list[dict[str, Any]] = section.get("sources", [])
        for position in (at for at in range(len(sources)) if (section.get("id"), at) in listed):
            kept = {key: value for key, value in sources[position].items() if key not in (*LIST_KEYS, "url")}
            sources[position] = kept | {"path": COUNTS_NAME}
    return tomli_w.dumps(config)
