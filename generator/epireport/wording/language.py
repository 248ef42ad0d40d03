"""The language in force: a gettext catalogue for messages, and a Babel locale for numbers, dates and lists."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from babel import Locale


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    """As HTML and the config write it, such as "en" or "pt-BR"."""
    locale: Locale
    translations: NullTranslations


ENGLISH = Language("en", Locale("en", "GB"), NullTranslations())
_IN_FORCE = ContextVar("language", default=ENGLISH)


def current_language() -> Language:
    return _IN_FORCE.get()


@contextmanager
def using_language(language: Language) -> Iterator[None]:
    """Word all that happens inside in one language. A new thread starts in English unless it copies the context."""
    token = _IN_FORCE.set(language)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def load_language(code: str, catalogues: Sequence[Path]) -> Language:
    """A language from .po files. The first that translates a message wins, and English stands in for the rest."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    translations = NullTranslations()
    for path in catalogues:
        compiled = io.BytesIO()
        write_mo(compiled, read_po(io.BytesIO(path.read_bytes()), abort_invalid=True))
        translations.add_fallback(GNUTranslations(io.BytesIO(compiled.getvalue())))
    return Language(code, ENGLISH.locale if code == ENGLISH.code else Locale.parse(code, sep="-"), translations)
