"""Questions on a file that can be read in more than one way, with each answer as the user would give it."""

import json
import re
import shlex
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from epireport.errors import ReportError

Keys = Mapping[str, Any]
"""Keys of a source. A table is a mapping, as in `{"columns": {"cases": "ILITOTAL"}}`."""
MOST_ANSWERS = 40
_OWN_FLAGS = ("disease", "preset")


class Dialect(Enum):
    """How the user describes a file, and so how an answer is written."""

    FLAGS = auto()
    CONFIG = auto()
    PYTHON = auto()


@dataclass(frozen=True)
class Answer:
    """One sound way to read a file."""

    keys: Keys
    meaning: str
    """A few words that tell it from the others."""


class Question(ReportError):
    """The file can be read in more than one way. The likeliest answer comes first."""

    def __init__(self, problem: str, answers: Sequence[Answer], dialect: Dialect) -> None:
        self.answers = tuple(answers)
        written = [(written_keys(answer.keys, dialect), answer.meaning) for answer in answers[:MOST_ANSWERS]]
        width = min(max(len(keys) for keys, _ in written), 40)
        lines = [f"  {keys.ljust(width)}  # {' '.join(meaning.split())}" for keys, meaning in written]
        lines += [f"  # and {len(answers) - MOST_ANSWERS:,} more"] if len(answers) > MOST_ANSWERS else []
        where = " to its source" if dialect is Dialect.CONFIG else ""
        request = f"Add one of{' these' if where else ''}{where}:" if len(answers) > 1 else f"Add{where}:"
        super().__init__("\n".join([f"{problem} {request}", *lines]))


class SeveralDiseases(Question):
    """The file counts several diseases, and none was picked. Each answer has the key `disease`."""


def written_keys(keys: Keys, dialect: Dialect) -> str:
    """Write keys on one line: `--set weeks=mmwr`, `weeks = "mmwr"` or `keys={"weeks": "mmwr"}`."""
    if dialect is Dialect.PYTHON:
        own = [f"{key}={json.dumps(keys[key], ensure_ascii=False)}" for key in _OWN_FLAGS if key in keys]
        others = {key: value for key, value in keys.items() if key not in _OWN_FLAGS}
        return ", ".join([*own, *([f"keys={others!r}"] if others else [])])
    if dialect is Dialect.CONFIG:
        return ", ".join(toml_lines(keys))
    return " ".join(flag for key, value in keys.items() for flag in _flags(key, value))


def toml_lines(keys: Keys) -> list[str]:
    """A line of TOML for each key, with tables inline."""
    return [f"{_toml_key(key)} = {_toml(value)}" for key, value in keys.items()]


def merged_keys(under: Keys, over: Keys) -> dict[str, Any]:
    """Tables such as `columns` are merged entry by entry; any other key is replaced."""
    tables = {
        key: {**under[key], **value}
        for key, value in over.items()
        if isinstance(value, Mapping) and isinstance(under.get(key), Mapping)
    }
    return {**under, **over, **tables}


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """The keys that `--set KEY=VALUE` flags give. A value is text, unless it is a TOML list or table."""
    keys: dict[str, Any] = {}
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not (equals and name.strip()):
            raise ReportError(f"--set {shlex.quote(setting)} needs a key and a value, as in --set weeks=mmwr.", 2)
        key, dot, entry = name.strip().partition(".")
        keys = merged_keys(keys, {key: {entry: _parsed(text)} if dot else _parsed(text)})
    return keys


def _parsed(text: str) -> Any:
    try:
        return tomllib.loads(f"value = {text}")["value"] if text.startswith(("[", "{")) else text
    except tomllib.TOMLDecodeError:
        return text  # a heading such as "[cases]"


def _flags(key: str, value: Any) -> list[str]:
    if key in _OWN_FLAGS:
        return [f"--{key} {shlex.quote(value)}"]
    if isinstance(value, Mapping) and "." not in key and all(_fits_flag(entry, item) for entry, item in value.items()):
        return [flag for entry, item in value.items() for flag in _flags(f"{key}.{entry}", item)]
    if isinstance(value, list | tuple) and len(value) == 1 and isinstance(value[0], str) and _is_plain(value[0]):
        value = value[0]
    text = value if isinstance(value, str) and _is_plain(value) else _toml([value] if isinstance(value, str) else value)
    return [f"--set {shlex.quote(f'{key}={text}')}"]


def _fits_flag(entry: str, value: Any) -> bool:
    return "=" not in entry and entry == entry.strip() and not (isinstance(value, str) and not _is_plain(value))


def _is_plain(text: str) -> bool:
    return _parsed(text) == text


def _toml_key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _toml(key)


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(toml_lines(value))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool | int | float) else str(value)
