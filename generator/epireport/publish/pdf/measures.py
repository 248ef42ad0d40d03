"""Sizes worked out before the layout, which spares WeasyPrint from measuring everything twice. All are millimetres."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from epireport import formats
from epireport.charts import theme
from epireport.charts.figure import Chart, Figure
from epireport.publish.views.blocks import Table

T = TypeVar("T")
WIDTH, HEIGHT = 186, 268
"""Of the page inside its margins, as in print.css."""
GUTTER = 4
POINT = 25.4 / 72
CAPTION = 6.3
"""The size of a figure's small print, in points."""
WIDE = 160
MAP_HEIGHT, TALLEST = 68, 200


class Frame(NamedTuple):
    """A figure, and the size of its picture."""

    figure: Figure
    chart: Chart
    width: float
    height: float


class Row(NamedTuple):
    frames: tuple[Frame, ...]
    across: int
    """How many would fill it."""

    @property
    def column(self) -> float:
        return column(self.across)

    @property
    def height(self) -> float:
        return max(each.height for each in self.frames)

    def scaled(self, scale: float) -> "Row":
        frames = (each._replace(width=scale * each.width, height=scale * each.height) for each in self.frames)
        return Row(tuple(frames), self.across)


def column(across: int) -> float:
    return (WIDTH - GUTTER * (across - 1)) / across


def frame(figure: Figure, width: float) -> Frame:
    """The variant for wide screens is taken where its labels stay legible."""
    chart = figure.wide if figure.wide and width > column(2) else figure.chart
    across, down = chart.size
    width = min(
        width, WIDE if chart is figure.wide else column(2), (MAP_HEIGHT if figure.places else TALLEST) * across / down
    )
    return Frame(figure, chart, width, width * down / across)


def row(figures: Sequence[Figure], across: int) -> Row:
    return Row(tuple(frame(each, column(across)) for each in figures), across)


def rows(figures: Sequence[Figure], across: int | None = None) -> list[Row]:
    """Unless told, one, two or three across, whichever leaves fewest gaps."""
    count = len(figures)
    across = across or (count if count < 4 else 2 if count == 4 else 3)
    return [row(each, across) for each in batches(figures, across)] if figures else []


def batches(items: Sequence[T], size: int) -> Iterator[Sequence[T]]:
    return (items[start : start + size] for start in range(0, len(items), size))


def text_width(text: str, size: float) -> float:
    return theme.text_width(text) / theme.TEXT_SIZE * size * POINT


def text_height(text: str, size: float, width: float) -> float:
    """About how tall a paragraph of `size` points is."""
    lines, used = 0, width
    for word in text.split():
        length = text_width(f"{word} ", size)
        lines, used = (lines + 1, length) if used + text_width(word, size) > width else (lines, used + length)
    return lines * size * 1.3 * POINT


def shares(table: Table) -> list[float]:
    """Each column's percentage of the table's width, by its longest cell."""
    needs = []
    for heading, cells in zip(table.headings, zip(*table.rows, strict=True), strict=False):
        widest = (1.08 * text_width(each.text, 7.5) + text_width(f" {each.detail}", 6.5) for each in set(cells))
        words = (text_width(word, 6.5) for word in heading.detail.split())
        needs.append(3 + min(60, max(*widest, *words, 1.08 * text_width(heading.label, 7.5))))
    return [round(100 * each / sum(needs), 1) for each in needs]


def credit(figure: Figure) -> str:
    """Where a figure's data come from, and their last day."""
    until = f"to {formats.short_day(figure.day)}" if figure.day else ""
    if figure.source:
        return f"Source: {figure.source}{until and ', '}{until}."
    return until and f"Data {until}."
