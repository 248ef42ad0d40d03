"""What a series has yet to be told: the late reports and corrections that its newest figures can expect."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from epireport.model.arrays import Floats

OFTEN_LATE = 0.9
"""Where a period usually holds less than this share of its final count, a zero may only mean "none yet"."""


@dataclass(frozen=True, eq=False)
class Pending:
    """A nowcast, with the earlier ones that show how far to trust it. Ages count periods back from the newest.

    The first four arrays are `[..., nowcast, age]`, and add up over places. Nowcast 0 is the present one. The others
    foresee only as much as could have come in since.
    """

    known: Floats
    rises: Floats
    falls: Floats
    """What was expected to be added, and to be taken back."""
    arrived: Floats
    """By how much the figures have in fact changed."""
    weights: Floats
    """`[nowcast]`: how much each tells about the errors of the present one."""
    doubts: Floats
    """`[..., age]`: the variance that holidays and missing reports add to the log of what is to come."""
    usual: Floats = field(default_factory=lambda: np.empty(0))
    """`[span, age]`: that log's variance over all the source's places, for a period and for seven days."""
    surprises: Floats = field(default_factory=lambda: np.empty(0))
    """`[span, age]`: the share of a figure that a one-off revision may add or take, beyond all that."""


@dataclass(frozen=True)
class Revisions:
    """How a series' newest figures are expected to change. Each mapping is by the last day of a period."""

    shares: Mapping[date, float] = field(default_factory=dict)
    """The share of its final value that each of the newest periods is likely to hold."""
    error: float = 0.0
    """The standard error of the log of the last week or month, once completed."""
    to_come: Mapping[date, float] = field(default_factory=dict)
    """What each is expected to gain. Where this is not given, it follows from the share."""
    errors: Mapping[date, float] = field(default_factory=dict)
    """The standard error of the log of each completed value."""
    unusable_from: date | None = None
    """The first of the last periods that are too incomplete to tell how things are going."""
    pending: Pending | None = None
    newest: date | None = None
    """The period that has age 0 in `pending`."""
    grain: float = 1.0
    """What one event of `pending` is in the series' unit. A ratio is handled as if it were a large count."""
