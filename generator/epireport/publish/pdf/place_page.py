"""What goes on a place's one page, and how large."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from epireport import formats
from epireport.charts.catalogue import PLACE_CHARTS
from epireport.charts.figure import Figure
from epireport.publish.pdf.measures import CAPTION, HEIGHT, WIDTH, Row, column, credit, row, rows, text_height
from epireport.publish.views import place_text
from epireport.publish.views.blocks import Table, present
from epireport.publish.views.place import PlaceView

MOST_CHARTS = 12
SMALLEST = 0.84
"""Charts shrink to this share of their column before any is left out."""
WIDEST_GAP = 7
NOTES_HEIGHT = 12
"""Notes may always take this much room, and more where the charts leave it."""
NOTE, TEXT, ROW = 6.5, 7.5, 3.5


@dataclass(frozen=True)
class PlacePage:
    view: PlaceView
    fit: str
    """The Gompertz parameters, or why there are none."""
    rows: tuple[Row, ...]
    gap: float
    """Above each row."""
    credit: str
    """Of most charts. The others carry their own."""
    notes: str

    @property
    def notes_beside(self) -> bool:
        """Whether the last row has a gap for the notes."""
        return bool(self.rows) and len(self.rows[-1].frames) < self.rows[-1].across


def place_page(view: PlaceView) -> PlacePage:
    fit = " ".join(
        present(
            place_text.gompertz_fit(view.place),
            *place_text.gompertz_notes(view.place),
            place_text.long_term(view.place),
        )
    )
    common = next((text for text, _ in Counter(map(credit, view.figures)).most_common(1)), "")
    room = HEIGHT - _head_height(view, fit) - text_height(f"{common} {'word ' * 8}", CAPTION, WIDTH) - 2
    below = min(NOTES_HEIGHT, text_height(" ".join(view.notes), NOTE, WIDTH) + 2) if view.notes else 0
    chosen = next(_arrangements(view, room, below, common), [])
    spare = room - _height(chosen, common)
    empty = chosen[-1].across - len(chosen[-1].frames) if chosen else 0
    if empty:
        notes = _notes(view.notes, empty * chosen[-1].column, _height(chosen[-1:], common) - 4)
    else:
        notes = _notes(view.notes, WIDTH, spare - 2)
        spare -= text_height(notes, NOTE, WIDTH) + 2 if notes else 0
    return PlacePage(
        view, fit, tuple(chosen), max(0, min(WIDEST_GAP, (spare - 2) / max(1, len(chosen)))), common, notes
    )


def _arrangements(view: PlaceView, room: float, below: float, common: str) -> Iterator[list[Row]]:
    """Those that fit, the best first: as many charts as can be, and then as large."""
    ranked = sorted(view.charts, key=lambda name: PLACE_CHARTS[name].priority)
    for count in range(min(len(ranked), MOST_CHARTS), 0, -1):
        figures = [figure for name, figure in view.charts.items() if name in ranked[:count]]
        options = [(each, room - below) for each in _full_rows(figures)]
        options.sort(key=lambda option: -_height(option[0], common))
        options += [(rows(figures, 3), room)] if count % 3 else []
        for option, limit in options:
            pictures = sum(each.height for each in option)
            scale = min(1, 1 - (_height(option, common) - limit) / pictures)
            if scale >= (SMALLEST if all(each.across == 3 for each in option) else 0.93):
                yield [each.scaled(scale) for each in option]


def _full_rows(figures: Sequence[Figure]) -> Iterator[list[Row]]:
    """Every way to fill rows, with the larger charts on top."""
    for ones in (0, 1) if figures[0].wide or len(figures) == 1 else (0,):
        for end in range(ones, len(figures) + 1, 2):
            if (len(figures) - end) % 3 == 0:
                yield [*([row(figures[:1], 1)] if ones else []), *rows(figures[ones:end], 2), *rows(figures[end:], 3)]


def _height(arranged: Sequence[Row], common: str) -> float:
    def above(figure: Figure, width: float) -> float:
        return text_height(figure.title, 7.2 * 1.05, width) + text_height(figure.units, CAPTION, width)

    def under(figure: Figure, width: float) -> float:
        legend = " ".join(f"MM{meaning}" for _, meaning in figure.legend)
        own = "" if credit(figure) == common else credit(figure)
        return text_height(legend, CAPTION, width) + text_height(f"{figure.note} {own}", CAPTION, width)

    return sum(
        1.6 + each.height + sum(max(part(one.figure, each.column) for one in each.frames) for part in (above, under))
        for each in arranged
    )


def _head_height(view: PlaceView, fit: str) -> float:
    """Of all that stands above the charts."""

    def table(each: Table | None) -> float:
        return 4 + ROW * (1 + len(each.rows)) if each else 0

    height = (
        text_height(view.name, 18, WIDTH - 70) + text_height(" · ".join((view.subject, *view.facts)), TEXT, WIDTH) + 1
    )
    height += text_height(" ".join(view.alerts), 9, WIDTH - 6) + 5 if view.alerts else 0
    height += 0 if view.place.situation.stale else text_height(view.sentence, 10, WIDTH) + 1
    height += text_height(" ".join((*view.context, *view.cautions)), TEXT, WIDTH)
    if view.stats:
        width = WIDTH / max(4, len(view.stats)) - 2
        labels = max(text_height(each.label, NOTE * 1.05, width) for each in view.stats)
        height += 9.5 + labels + max(text_height(each.detail, CAPTION, width) for each in view.stats)
    left, right = table(view.tables.get("forecast")), table(view.tables.get("gompertz"))
    width = column(2) if (left or view.record) and (right or fit) else WIDTH
    return (
        height + 2.5 + max(left + text_height(view.record, NOTE, width), max(right, 4) + text_height(fit, NOTE, width))
    )


def _notes(notes: Sequence[str], width: float, height: float) -> str:
    """The first notes that fit, and how many more there are."""
    for count in range(len(notes), 0, -1):
        rest = len(notes) - count
        more = f"The website has {formats.count(rest)} more." if rest else ""
        text = " ".join(present(*notes[:count], more))
        if count == 1 or text_height(f"Notes on the data. {text}", NOTE, width) <= height:
            return text
    return ""
