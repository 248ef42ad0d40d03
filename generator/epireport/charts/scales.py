"""Colour classes, shared by maps and tables."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from epireport.analyses.biocomsc.risk import RISK_LEVELS, RISK_NAMES
from epireport.charts import theme
from epireport.model.phrase import Phrase
from epireport.wording import formats
from epireport.wording.messages import gettext, pgettext, say

ROUND = np.array([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10])


@dataclass(frozen=True)
class Scale:
    name: str
    """Names the style of a table cell, with the number of the class."""
    breaks: tuple[float, ...]
    colours: tuple[str, ...]
    words: tuple[Phrase, ...] = ()
    """A name for each class, if they have names."""

    def rank(self, value: float) -> int:
        return bisect_right(self.breaks, value)

    def legend(self) -> tuple[tuple[str, str], ...]:
        """Each colour with its meaning."""
        if not self.breaks:
            return ((self.colours[0], pgettext("places on a map", "All")),)
        lowest = self.breaks[0]
        spans = [
            *(gettext("{low:plain}–{high:plain}", low=low, high=high) for low, high in pairwise(self.breaks)),
            gettext("{limit:plain}+", limit=self.breaks[-1]),
        ]
        if self.words:
            first, *rest = (formats.capital(say(word)) for word in self.words)
            spans = [gettext("{name} ({span})", name=name, span=span) for name, span in zip(rest, spans, strict=True)]
            spans.insert(0, gettext("{name} (under {limit:plain})", name=first, limit=lowest))
        else:
            spans.insert(0, gettext("Under {limit:plain}", limit=lowest))
        return tuple(zip(self.colours, spans, strict=False))


RHO = Scale("rho", (0.7, 0.9, 1.1, 1.4), theme.DIVERGING)
RISK = Scale(
    "risk", tuple(RISK_LEVELS.values())[1:], tuple(theme.RISK.values()), tuple(RISK_NAMES[risk] for risk in RISK_LEVELS)
)
DEGREE = Scale("heat", (2, 4, 6, 8), theme.HEAT)


def relative(values: Iterable[float | None]) -> Scale:
    """Up to five classes with about as many places each, and round numbers between them."""
    positive = np.array([value for value in values if value and value > 0])
    if not positive.size:
        return Scale("heat", (), theme.HEAT)
    fifths = np.quantile(positive, [0.2, 0.4, 0.6, 0.8])
    powers = 10 ** np.floor(np.log10(fifths))
    nearest = ROUND[np.abs(np.log(fifths / powers)[:, None] - np.log(ROUND)).argmin(axis=1)] * powers
    return Scale("heat", tuple(sorted({float(f"{limit:.3g}") for limit in nearest})), theme.HEAT)
