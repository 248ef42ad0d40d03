"""Numbers such as -99 that a file writes in place of "not reported"."""

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.measures import MEASURES
from epireport.read.cells import Ints
from epireport.read.faults import FaultReporter, quoted
from epireport.read.numerals import Numerals, readings
from epireport.read.questions import Answer, Dialect
from epireport.read.source import Source

SIGNED = {name for name, measure in MEASURES.items() if measure.may_be_negative}
_NEGATIVE = tuple(-float(digit * times + end) for digit in "987" for times in range(1, 6) for end in {digit, "8"})
"""These are -99, -98, -888, -7777 and their like."""
_SMALL = (-1.0, -9.0)
"""These are also the commonest corrections, so they count as codes only where they are frequent."""
_LARGE = (999.0, 9999.0, 99999.0, 999999.0, 9999999.0, 888.0, 8888.0)
FREQUENT = 0.05
FAR_ABOVE = 10
"""A positive code is this many times any real figure of its column."""


def without_codes(
    values: Floats, column: Numerals, own_layout: bool, lines: Ints, source: Source, faults: FaultReporter
) -> Floats:
    """Return a column with NaN for each code. Where a number could be a code or a figure, ask.

    In a config or under the manual's own headings, a single 999 is presumed to be a backlog.
    """
    values = np.where(np.isin(values, _numbers(source.missing)), np.nan, values)
    suspects = _suspects(values, 2 if own_layout or faults.dialect is Dialect.CONFIG else 1)
    codes = [] if faults.published else [code for code in suspects if code not in _numbers(source.not_missing)]
    if not codes:
        return values
    found, texts = np.isin(values, codes), [f"{code:.0f}" for code in codes]
    impossible = max(codes) < 0 and (column.role not in SIGNED or np.nansum(values) < 0)
    if not impossible:
        meaning = "a correction that takes earlier events back" if max(codes) < 0 else "a real figure"
        raise faults.ask(
            f"{' or '.join(texts)} under {quoted(column.name)} may be a code and no figure.",
            [
                Answer({"missing": [*source.missing, *texts]}, "it stands for not reported"),
                Answer({"not_missing": [*source.not_missing, *texts]}, f"it is {meaning}"),
            ],
            lines[found],
        )
    faults.infer(f"{' or '.join(texts)} stands for not reported", missing=[*source.missing, *texts])
    return np.where(found, np.nan, values)


def _numbers(texts: tuple[str, ...]) -> list[float]:
    return [number for text in texts if len(found := set(readings(text).values())) == 1 for number in found]


def _suspects(values: Floats, fewest_large: int) -> list[float]:
    """A negative code is one among few other negative figures, or is far more frequent than any of them."""
    negatives, counts = np.unique(values[values < 0], return_counts=True)
    sizes = dict(zip(negatives.tolist(), counts.tolist(), strict=True))
    others = max((size for value, size in sizes.items() if value not in (*_NEGATIVE, *_SMALL)), default=0)
    codes = [value for value, size in sizes.items() if value in _NEGATIVE and size > 2 * others]
    if len(sizes) == 1 and negatives[0] in _SMALL and counts[0] >= max(2, FREQUENT * np.isfinite(values).sum()):
        codes.append(float(negatives[0]))
    large = np.isin(values, _LARGE)
    real = values[~large & (values > 0)]
    if large.sum() >= fewest_large and real.size and values[large].min() > FAR_ABOVE * real.max():
        codes += np.unique(values[large]).tolist()
    return codes
