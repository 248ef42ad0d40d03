"""What the site's scripts need of the language: its messages, plural rules, separators and dates."""

import io
import json
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from epireport.charts.notation import locale_in_force, notation
from epireport.wording import formats
from epireport.wording.catalogue import Catalogue
from epireport.wording.language import current_language

ENTRY, WORDING = "assets/site.js", "assets/wording.js"
YEAR, DAY = 2033, 27
"""The fields of a sample date, whose digits no month's number shares."""


def with_language(assets: Mapping[str, bytes]) -> dict[str, bytes]:
    """The assets, with the language and `wording.js` at the end of `site.js`.

    That is the one script that every page names, so the others find their messages whichever ones a project replaces.
    """
    entry = b"\n;".join((assets[ENTRY], language_script(assets), assets[WORDING]))
    return {name: data for name, data in assets.items() if name != WORDING} | {ENTRY: entry}


def language_script(assets: Mapping[str, bytes]) -> bytes:
    """The language in force as a script, with only the messages that the scripts among `assets` use."""
    language = current_language()
    written = notation(locale_in_force())
    facts = {
        "locale": language.tag,
        "group": written.group,
        "decimal": written.decimal,
        "abbreviations": written.abbreviations,
        "percent": written.percent,
        "longDates": _date_patterns(formats.day),
        "shortDates": _date_patterns(formats.short_day),
        "months": _date_patterns(formats.month),
    }
    used = _messages_in(assets) if language.catalogues else set()
    catalogues = ",".join(_catalogue(catalogue, used) for catalogue in language.catalogues)
    return f"epireport.data.language={{...{json.dumps(facts)},catalogues:[{catalogues}]}};".encode()


def _date_patterns(written: Callable[[date], str]) -> list[str]:
    """How a day of each month is written, such as "{day} July {year}"."""
    samples = (written(date(YEAR, month, DAY)) for month in range(1, 13))
    return [sample.replace(str(YEAR), "{year}").replace(str(DAY), "{day}") for sample in samples]


def _messages_in(assets: Mapping[str, bytes]) -> set[str]:
    from babel.messages.extract import extract

    scripts = (data for name, data in assets.items() if name.endswith(".js") and b"gettext(" in data)
    files = (io.BytesIO(data.decode(errors="replace").encode()) for data in scripts)
    options: Any = {"parse_template_string": True}
    found = (message for file in files for _, message, _, _ in extract("javascript", file, options=options))
    return {message if isinstance(message, str) else message[0] for message in found}


def _catalogue(catalogue: Catalogue, used: set[str]) -> str:
    """A plural rule is C that `gettext` has checked, and reads the same as JavaScript."""
    messages = [[context, text, forms] for (context, text), forms in catalogue.messages.items() if text in used]
    return f"{{plural:n=>Math.trunc({catalogue.plural_rule}),messages:{json.dumps(messages, separators=(',', ':'))}}}"
