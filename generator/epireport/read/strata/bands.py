"""Age bands that overlap, such as 0-14 beside 0-4 and 5-14."""

from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise

from epireport.model.strata import age_span

Spans = Mapping[str, tuple[float, float]]
"""For each band, the age at which it begins and the age at which the next one does."""


def spans_of(labels: Iterable[str]) -> Spans:
    """Return the labels that are bands. In 0-5 beside 5-10, the five-year-olds are taken to be in just one."""
    spans = {label: span for label in labels if (span := age_span(label))}
    starts = {low for low, high in spans.values() if high - low > 1}
    return {
        label: (low, high - 1 if high - 1 in starts and high - low > 1 and high not in starts else high)
        for label, (low, high) in spans.items()
    }


def overlap(spans: Spans) -> bool:
    return any(later[0] < earlier[1] for earlier, later in pairwise(sorted(spans.values())))


def inside(band: str, spans: Spans) -> list[str]:
    """Return the other bands that lie within this one."""
    low, high = spans[band]
    return [other for other, span in spans.items() if other != band and low <= span[0] and span[1] <= high]


def covering(bands: Collection[str], spans: Spans) -> list[str] | None:
    """Return the fewest bands that hold each of the bands' ages just once, or None where no choice does.

    Of 0-4, 5-14, 0-14 and 15+ they are 0-14 and 15+. Of 0-14 and 10-19 there are none.
    """
    ordered = sorted(bands, key=lambda band: (spans[band], band))
    stretches: list[list[float]] = []
    for low, high in (spans[band] for band in ordered):
        if stretches and low <= stretches[-1][1]:
            stretches[-1][1] = max(stretches[-1][1], high)
        else:
            stretches.append([low, high])
    chosen: list[str] = []
    for start, end in stretches:
        reaching: dict[float, list[str]] = {start: []}
        for band in ordered:
            low, high = spans[band]
            if low in reaching and (high not in reaching or len(reaching[low]) + 1 < len(reaching[high])):
                reaching[high] = [*reaching[low], band]
        if end not in reaching:
            return None
        chosen += reaching[end]
    return chosen


def fill(bands: Collection[str], band: str, spans: Spans) -> bool:
    """Tell whether some of the bands hold all the ages of another one between them."""
    chosen = covering(bands, spans)
    edges = [spans[band][0], *(edge for part in chosen or () for edge in spans[part]), spans[band][1]]
    return bool(chosen) and edges[::2] == edges[1::2]
