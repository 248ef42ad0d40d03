"""One variant replacing others: its fitted and simulated share, its advantage, and the cases that it causes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from numpy.typing import ArrayLike, NDArray

from epireport.analyses.line import Z_90
from epireport.analyses.settings import DEFAULTS
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.variants.logistic import Curve, expit, fit_curves
from epireport.analyses.variants.settings import VariantSettings
from epireport.analyses.variants.substitution import Rise, rise, sample
from epireport.errors import ReportError
from epireport.model.arrays import Floats
from epireport.model.notes import Note
from epireport.model.series import Sequences

AHEAD = timedelta(days=28)
"""How far past the last sample a fitted share is used to split cases."""
RECENT_DAYS = 56
LONGEST_DAYS = 365
CATCH_ALLS = frozenset({"other", "others", "non_who", "unknown", "unk", "recombinant"})
EPOCH = date(1970, 1, 1).toordinal()


@dataclass(frozen=True, eq=False)
class Band:
    """Shares as fractions, each with a lower and an upper end."""

    dates: NDArray[np.datetime64]
    share: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class Advantage:
    """Added transmissibility as a fraction (0.62 is 62% more), with its 90% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class VariantFit:
    variant: str
    against: str | None
    """The one rival, or None for all other sequences."""
    observed: Band
    """The fitted samples, each dated at the middle of its period, with Wilson's 90% interval."""
    fitted: Band
    """The fitted share with its 90% band, on each day from `start` to `end`."""
    counts: Floats
    totals: Floats
    curve: Curve
    advantage: Advantage
    half: date | None
    """The day of a fitted share of one half; None unless the share clearly rises and that is within a year."""
    start: date
    end: date
    """The first and last day of the fitted samples."""
    until: date
    """The last day for which the curve may stand in for the share: the variant's peak, or soon after the data."""
    overall: "VariantFit | None" = None
    """For a fit against one rival, the fit against all others, which is the one that can split cases."""

    def share(self, days: ArrayLike | date | Sequence[date] | None = None) -> Band:
        """The fitted share with its 90% band on a date or dates; by default on each day from `start` to `end`."""
        return self.fitted if days is None else _band(self.curve, np.atleast_1d(np.asarray(days, "datetime64[D]")))


@dataclass(frozen=True, eq=False)
class JointFit:
    sites: Mapping[str, VariantFit]
    advantage: Advantage
    left_out: Mapping[str, Note]
    """The reason for each site that could not take part."""


@dataclass(frozen=True, eq=False)
class Simulation:
    """The share for the middle and the ends of an assumed range, and the day on which the middle passes one half."""

    band: Band
    half: date | None


def fit_share(
    sequences: Sequences | None,
    variant: str,
    against: str | None = None,
    settings: VariantSettings = DEFAULTS.indicators,
) -> VariantFit | Unavailable:
    """Fit a logistic share, among all sequences or those of the variant and one rival, over its substitution period.

    Added transmissibility is exp(daily slope × generation time) - 1: a slope of 0.0965 and five days give 0.62.
    """
    joint = fit_jointly({"": sequences}, variant, against, settings)
    return joint if isinstance(joint, Unavailable) else joint.sites[""]


def fit_jointly(
    sites: Mapping[str, Sequences | None],
    variant: str,
    against: str | None = None,
    settings: VariantSettings = DEFAULTS.indicators,
) -> JointFit | Unavailable:
    """As `fit_share`, with one slope for all sites and a starting share for each."""
    found = {name: _rise(sequences, variant, against, settings) for name, sequences in sites.items()}
    left_out = {name: period.reason for name, period in found.items() if isinstance(period, Unavailable)}
    rises = {name: period for name, period in found.items() if isinstance(period, Rise)}
    curves = fit_curves([period.core for period in rises.values()])
    if not curves:
        return Unavailable(next(iter(left_out.values()), _too_few(variant)))
    fits = {}
    for (name, period), curve in zip(rises.items(), curves, strict=True):
        if sequences := sites[name]:
            fits[name] = _fit(sequences, variant, against, period, curve, settings)
    return JointFit(fits, _advantage(curves[0], settings), left_out)


def _too_few(variant: str) -> Note:
    return Note("too_few_sequences", variant=variant)


def _rise(
    sequences: Sequences | None, variant: str, against: str | None, settings: VariantSettings
) -> Rise | Unavailable:
    if variant == against:
        return Unavailable(Note("variant_against_itself", variant=variant))
    if sequences is None or not {variant, against or variant} <= set(sequences.counts):
        return Unavailable(_too_few(variant))
    period = rise(sample(sequences, variant, against))
    hits, totals = period.core.hits.sum(), period.core.totals.sum()
    enough = min(hits, totals - hits) >= settings.min_sequences and fit_curves([period.core])
    if not enough:
        return Unavailable(_too_few(variant))
    if np.ptp(period.core.times) > LONGEST_DAYS:
        return Unavailable(Note("no_single_rise", variant=variant))
    return period


def _advantage(curve: Curve, settings: VariantSettings) -> Advantage:
    slopes = (curve.slope, curve.slope - curve.slope_margin, curve.slope + curve.slope_margin)
    return Advantage(*(math.expm1(min(slope * settings.generation_days, 700)) for slope in slopes))


def _fit(
    sequences: Sequences, variant: str, against: str | None, period: Rise, curve: Curve, settings: VariantSettings
) -> VariantFit:
    core, reach = period.core, (sequences.period - 1) / 2
    dates = (np.floor(core.times) - EPOCH).astype("datetime64[D]")
    last = date.fromordinal(round(period.whole.times[-1] + reach))
    peaked = period.whole.times[-1] < sample(sequences, variant, against).times[-1]
    rising = curve.slope > curve.slope_margin
    overall = fit_share(sequences, variant, None, settings) if against else None
    start, end = date.fromordinal(round(core.times[0] - reach)), date.fromordinal(round(core.times[-1] + reach))
    return VariantFit(
        variant=variant,
        against=against,
        observed=Band(dates, core.hits / core.totals, *core.bounds()),
        fitted=_band(curve, _every_day(start, end)),
        counts=core.hits,
        totals=core.totals,
        curve=curve,
        advantage=_advantage(curve, settings),
        half=_half(curve.centre, curve.intercept, curve.slope) if rising else None,
        start=start,
        end=end,
        until=last if peaked else last + AHEAD,
        overall=overall if isinstance(overall, VariantFit) else None,
    )


def _band(curve: Curve, dates: NDArray[np.datetime64]) -> Band:
    return Band(dates, *curve.shares(dates.astype(float) + EPOCH))


def _half(time: float, log_odds: float, slope: float) -> date | None:
    return date.fromordinal(round(time - log_odds / slope)) if abs(log_odds) < 365 * slope else None


def _every_day(first: date, last: date) -> NDArray[np.datetime64]:
    return np.datetime64(first) + np.arange((last - first).days + 1)


def simulate(
    start: date, share: float, low: float, high: float, days: int, settings: VariantSettings = DEFAULTS.indicators
) -> Simulation:
    """The share from `start` to `days` later, if added transmissibility lies between `low` and `high`.

    From a share of 0.01, advantages of 0.4 to 0.6 reach one half after 49 to 68 days, and their middle after 57.
    """
    if not (0 < share < 1 and -1 < low <= high < math.inf and 1 <= days <= 3650):
        raise ReportError(
            f"Cannot simulate share={share}, low={low}, high={high}, days={days}. Give fractions, with low at most "
            "high, and 1 to 3650 days: for example share=0.01, low=0.4, high=0.6, days=90."
        )
    log_odds = math.log(share / (1 - share))
    middle, slow, fast = (math.log1p(gain) / settings.generation_days for gain in ((low + high) / 2, low, high))
    shares = (expit(log_odds + slope * np.arange(days + 1.0)) for slope in (middle, slow, fast))
    half = _half(start.toordinal(), log_odds, middle)
    return Simulation(Band(_every_day(start, start + timedelta(days=days)), *shares), half)


def rising_variant(
    sequences: Sequences | None, settings: VariantSettings = DEFAULTS.indicators
) -> tuple[str, str | None] | None:
    """The variant that gained most in the last eight weeks, and the named one that lost most (None if there is none).

    The gain must be at least five points of share, and the rise both beyond chance and the variant's main one.
    """
    if sequences is None or not sequences.dates:
        return None
    gains = {name: _recent_gain(sequences, name) for name in sequences.counts if name.lower() not in CATCH_ALLS}
    since = sequences.dates[-1] - timedelta(days=RECENT_DAYS // 2)
    ranked = sorted(gains, key=lambda name: -gains[name])
    for variant in (name for name in ranked if gains[name] >= 0.05):
        for against in (ranked[-1], None) if gains[ranked[-1]] < 0 else (None,):
            fit = fit_share(sequences, variant, against, settings)
            if isinstance(fit, VariantFit) and fit.advantage.low > 0 and fit.end > since:
                return variant, against
    return None


def _recent_gain(sequences: Sequences, variant: str) -> float:
    """The share in the later half of the last eight weeks' samples, less that in the earlier half.

    Zero where the difference could be chance.
    """
    everything = sample(sequences, variant, None)
    recent = everything[everything.times > sequences.dates[-1].toordinal() - RECENT_DAYS]
    if len(recent) < 2:
        return 0.0
    earlier, later = recent[: len(recent) // 2], recent[len(recent) // 2 :]
    gain = later.hits.sum() / later.totals.sum() - earlier.hits.sum() / earlier.totals.sum()
    share = recent.hits.sum() / recent.totals.sum()
    variance = share * (1 - share) * (1 / later.totals.sum() + 1 / earlier.totals.sum())
    return float(gain) if gain**2 > Z_90**2 * variance else 0.0
