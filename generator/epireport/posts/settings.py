"""The part of the methods page that gives the settings in force."""

import html
import inspect
import re
from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel

from epireport.analyses.biocomsc.conventions import method_in_force
from epireport.config import Config
from epireport.wording import formats
from epireport.wording.language import current_language
from epireport.wording.messages import gettext, pgettext
from epireport.wording.notes import sentence

TABLES = ("indicators", "forecast")
"""The tables of the config whose settings change what the methods page says."""


def in_force(config: Config) -> str:
    """Markdown that names the method and lists each setting that differs from its default."""
    translations = current_language().translations
    tables: list[BaseModel] = [getattr(config, name) for name in TABLES]
    rows = [
        _row(translations.gettext(field.description or name), _value(getattr(table, name)), _value(field.default))
        for table in tables
        for name, field in type(table).model_fields.items()
        if getattr(table, name) != field.default
    ]
    heading = f'<h2 id="settings-of-this-report">{html.escape(gettext("Settings of this report"))}</h2>'
    opening = f"{heading}\n\n" + sentence(method_in_force(config.settings))
    if not rows:
        return f"{opening} " + gettext("Every other setting has its default value.")
    header = _row(gettext("Setting"), pgettext("a setting's value", "Here"), pgettext("a setting's value", "Default"))
    differing = gettext("These settings differ from their defaults, and replace the values given above.")
    return "\n".join((f"{opening} {differing}", "", header, "|---|---|---|", *rows))


def messages() -> Iterator[tuple[Path, int, str]]:
    """The file, line and text of each setting's description, for the catalogue's template."""
    for name in TABLES:
        table = Config.model_fields[name].annotation
        assert isinstance(table, type) and issubclass(table, BaseModel)
        path, line = Path(inspect.getfile(table)), inspect.getsourcelines(table)[1]
        yield from ((path, line, field.description) for field in table.model_fields.values() if field.description)


def _value(value: object) -> str:
    if value is None:
        return gettext("not set")
    if isinstance(value, int):
        return formats.count(value)
    return formats.plain(value) if isinstance(value, float) else str(value)


def _row(*cells: str) -> str:
    escaped = (re.sub(r"([|$*])", r"\\\1", html.escape(cell, quote=False)) for cell in cells)
    return f"| {' | '.join(escaped)} |"
