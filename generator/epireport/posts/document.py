"""A markdown file and its front matter."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from difflib import get_close_matches
from pathlib import Path

from epireport.errors import ReportError
from epireport.text import decoded

KEYS = ("title", "author", "date", "summary", "draft", "until", "replace")
SYNONYMS = {"headline": "title", "authors": "author", "description": "summary", "replaces": "replace"}
LARGEST = 1 << 20
FENCED = re.compile(r"\s*(---|\+\+\+)[ \t]*\n(.*?)^(?:\1|\.\.\.)[ \t]*$\n?", re.DOTALL | re.MULTILINE)
UNFENCED = re.compile(r"(?:title|authors?|date|headline):.*(?:\n|\Z)(?:(?:[\w-]+:|[ \t]+\S).*(?:\n|\Z))*", re.I)
ENTRY = re.compile(r"([\w-]+)[ \t]*:(.*)")
TITLE = re.compile(r"\s*(?:#[ \t]+(.+?)(?:[ \t]+#+)?|(\S.*)\n=+)[ \t]*(?:\n|\Z)")


@dataclass(frozen=True)
class Document:
    path: Path
    text: str
    line: int = 1
    """The line of the file on which `text` starts."""
    keys: Mapping[str, "Document"] = field(default_factory=dict)
    """The front matter's values, each with its own line."""

    def where(self, position: int = 0) -> str:
        line = self.line + self.text.count("\n", 0, max(position, 0))
        return f"{self.path}, line {line}"

    def after(self, position: int) -> "Document":
        return replace(self, text=self.text[position:], line=self.line + self.text.count("\n", 0, position))

    def split_title(self) -> tuple["Document | None", "Document"]:
        """The `#` heading that opens the text, if there is one, and the rest."""
        if not (found := TITLE.match(self.text)):
            return None, self
        group = 1 if found[1] else 2
        return replace(self.after(found.start(group)), text=found[group]), self.after(found.end())

    def flag(self, key: str) -> bool:
        if not (value := self.keys.get(key)):
            return False
        if (word := value.text.split("#")[0].strip().lower()) not in ("true", "yes", "false", "no"):
            raise ReportError(f"{value.where()}: '{key}' is '{value.text}'. Write true or false.")
        return word in ("true", "yes")

    def day(self, key: str) -> date | None:
        value = self.keys.get(key)
        return dated(value.text[:10], value.where()) if value else None

    def mistyped_keys(self) -> Iterator[str]:
        """Keys that look like mistyped ones. Others, such as another generator's `tags`, are let be."""
        for key, value in self.keys.items():
            if key not in KEYS and (near := get_close_matches(key, KEYS, 1, 0.75)):
                yield f"{value.where()}: '{key}' is not used. Did you mean '{near[0]}'?"


def dated(text: str, where: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ReportError(f"{where}: '{text}' is not a date. Write year, month and day, as in 2021-07-09.") from None


def read(path: Path) -> Document:
    try:
        if path.stat().st_size > LARGEST:
            raise ReportError(f"{path} is larger than 1 MB. Split it, and keep images in files of their own.")
        whole = Document(path, decoded(path.read_bytes(), path))
    except OSError as error:
        raise ReportError(f"Cannot read {path}: {error.strerror}. Mend it or move it away.") from None
    if found := FENCED.match(whole.text):
        matter = replace(whole.after(found.start(2)), text=found[2])
        keys = _toml(matter) if found[1] == "+++" else _lines(matter)
    elif found := UNFENCED.match(whole.text):
        keys = _lines(replace(whole, text=found[0]))
    elif re.match(r"\s*(---|\+\+\+)[ \t]*\n[\w-]+ *[:=]", whole.text):
        raise ReportError(f"{whole.where()}: the front matter has no end. Close it with a line like its first.")
    else:
        return whole
    named = {SYNONYMS.get(key.lower(), key.lower()): value for key, value in keys.items() if value.text}
    return replace(whole.after(found.end()), keys=named)


def _toml(matter: Document) -> dict[str, Document]:
    try:
        keys = tomllib.loads(matter.text)
    except tomllib.TOMLDecodeError as error:
        raise ReportError(f"{matter.where()}: the front matter is not TOML: {error}. Put text in quotes.") from None
    return {
        key: replace(matter, text=", ".join(map(str, value)) if isinstance(value, list) else str(value))
        for key, value in keys.items()
    }


def _lines(matter: Document) -> dict[str, Document]:
    """`key: value` lines. A YAML parser would refuse "title: Delta: a study", and cut "Report #3" short."""
    entries: list[tuple[str, int, list[str]]] = []
    for number, line in enumerate(matter.text.split("\n"), matter.line):
        if found := ENTRY.fullmatch(line):
            entries.append((found[1], number, [found[2].strip()]))
        elif entries and line.startswith((" ", "\t", "- ")):
            entries[-1][2].append(line.strip())
        elif line.strip() and not line.startswith("#"):
            raise ReportError(f"{matter.path}, line {number}: write front matter as in 'title: Delta in Spain'.")
    return {key: Document(matter.path, _value(key, lines), number) for key, number, lines in entries}


def _value(key: str, lines: list[str]) -> str:
    first, *more = lines
    if not first and more and more[0].startswith("- "):
        return ", ".join(_unquoted(line[2:].removeprefix("name:")) for line in more if line.startswith("- "))
    text = " ".join(more if re.fullmatch(r"[>|][+-]?", first) else lines).strip()
    if key.lower().startswith("author") and text.startswith("[") and text.endswith("]"):
        return ", ".join(map(_unquoted, text[1:-1].split(",")))
    return _unquoted(text)


def _unquoted(text: str) -> str:
    text = text.strip()
    if found := re.fullmatch(r'"((?:[^"\\]|\\.)*)"(?:\s+#.*)?', text):
        return found[1].replace('\\"', '"')
    if found := re.fullmatch(r"'((?:[^']|'')*)'(?:\s+#.*)?", text):
        return found[1].replace("''", "'")
    return text
