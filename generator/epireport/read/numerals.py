"""Numbers as people write them."""

import re
from collections.abc import Mapping

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.measures import MEASURES, RATIOS, Unit
from epireport.read import limits
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter, quoted
from epireport.read.source import Source

BLANKS = frozenset(
    {"", "-", "--", "–", "—", ".", "..", "...", "…", ":", "?", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null"}
    | {"none", "nd", "n.d.", "n/d", "nr", "k.a.", "\\n", "no data", "not reported", "not available", "missing"}
)
"""These cells mean "not reported"."""
_PERCENTAGES = {name for name, measure in MEASURES.items() if measure.unit is Unit.PERCENT}
_SPACED = re.compile(r"[-+]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_EXPONENT = re.compile(r"[-+]?\d+([.,]\d*)?[eE][-+]?\d{1,3}")
_WITH_MARK = {
    mark: re.compile(rf"[-+]?(\d+|[1-9]\d{{0,2}}(\{other}\d{{2,3}})*\{other}\d{{3}}|(?=\{mark}\d))(\{mark}\d*)?")
    for mark, other in (".,", ",.")
}
_ASCII = str.maketrans("−–－．，％", "---.,%")
Readings = dict[str, float]
"""A text has a value under each decimal mark that it allows."""


def readings(text: str, percent: bool = False) -> Readings:
    """'1.234' is 1.234 or 1234, by the decimal mark; '1.5' allows only the point; 'many' allows neither."""
    text = re.sub(r'^="(.*)"$|^\'', r"\1", text).translate(_ASCII)
    text = re.sub(r"(?<=\d) ?[*†‡]+$", "", text)  # a footnote's mark
    text = re.sub(r"^\((.*)\)$|^(.*\d)-$", r"-\1\2", text.removesuffix("%").strip() if percent else text)
    if _EXPONENT.fullmatch(text):
        return dict.fromkeys(".,", float(text.replace(",", ".")))
    if _SPACED.fullmatch(text):
        text = re.sub(r"[^-\d.,]", "", text)
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, pattern in _WITH_MARK.items()
        if pattern.fullmatch(text)
    }


def is_blank(text: str, source: Source) -> bool:
    return text.lower() in BLANKS or text in source.missing


def is_number(text: str) -> bool:
    return text.isdecimal() or bool(readings(text, percent=True))


class Numerals:
    """The numbers of one column, before its decimal mark is settled."""

    def __init__(self, name: str, cells: Cells, source: Source, role: str) -> None:
        self.name, self.cells, self.role = name, cells, role
        self.plain = np.array([float(text) if text.isdecimal() else np.nan for text in cells.texts])
        self.marked = {
            code: readings(cells.texts[code], percent=role in _PERCENTAGES)
            for code in np.flatnonzero(np.isnan(self.plain)).tolist()
            if not is_blank(cells.texts[code], source)
        }
        self.marks = {mark for by_mark in self.marked.values() if len(by_mark) == 1 for mark in by_mark}
        self.doubtful = [code for code, by_mark in self.marked.items() if len(set(by_mark.values())) > 1]

    def mark(self, delimiter: str | None, elsewhere: set[str]) -> str | None:
        """Return the decimal mark, from the column itself, the file's other columns, or the fact that people are
        whole.
        """
        if self.marks:
            votes = [mark for by_mark in self.marked.values() if len(by_mark) == 1 for mark in by_mark]
            return max(sorted(self.marks), key=votes.count)
        if not self.doubtful:
            return "."
        signs = {"." if "." in self.cells.texts[code] else "," for code in self.doubtful}
        if len(signs) > 1:
            return None
        sign = signs.pop()
        as_thousands = "," if sign == "." else "."
        if self.role in _PERCENTAGES:
            return sign
        if len(elsewhere) == 1:
            return next(iter(elsewhere))
        if self.role in RATIOS:  # these have decimals, so only the mark that suits the delimiter is sure
            return sign if (sign == ",") == (delimiter == ";") else None
        if np.any(self.plain >= 1000):  # then this column does not mark its thousands
            return None
        padded = all(self.cells.texts[code].endswith("000") for code in self.doubtful)  # 12.000 may be 12
        usual = (sign == ",") != (delimiter == ";")
        sure = np.any(self.plain >= 0) or delimiter == sign == "," or self.role == "population"
        return as_thousands if sure or (usual and not padded) else None

    def values(self, mark: str | None, lines: Ints, faults: FaultReporter) -> Floats:
        if mark is None:
            row = int(np.argmax(self.cells.codes == self.doubtful[0]))
            low, high = sorted(self.marked[self.doubtful[0]].values(), key=abs)
            raise faults.error(
                f"{quoted(self.cells.text(row))} under {quoted(self.name)} is ambiguous: it could be {low:g} or "
                f'{high:.0f}. Remove the thousands separators, or set `decimal` to "." or ",".',
                lines[row : row + 1],
            )
        values = self.plain.copy()
        for code, by_mark in self.marked.items():
            values[code] = by_mark.get(mark, np.inf)
        faulty = (np.abs(values) > limits.MAX_FIGURE)[self.cells.codes]
        if faulty.any():
            code = self.cells.codes[np.argmax(faulty)]
            problem, fix = "is not a number", "Correct it, leave the cell empty, or list the text under `missing`."
            if np.isfinite(values[code]):
                problem, fix = f"is above the limit of {limits.MAX_FIGURE:.0e}", "Correct it."
            elif self.marked.get(code):
                problem, fix = f"does not fit the decimal mark '{mark}'", "Write the numbers one way; see `decimal`."
            cell = f"{quoted(self.cells.texts[code])} under {quoted(self.name)}"
            faults.reject(f"{cell} {problem}.", fix, lines[faulty], len(lines))
        return np.where(faulty, np.nan, values[self.cells.codes])


def parse_numbers(
    columns: Mapping[str, Numerals], lines: Ints, delimiter: str | None, source: Source, faults: FaultReporter
) -> dict[str, Floats]:
    """Return the columns' values, with NaN for "not reported"."""
    marks = {mark for column in columns.values() for mark in column.marks}
    return {
        key: column.values(source.decimal or column.mark(delimiter, marks), lines, faults)
        for key, column in columns.items()
    }
