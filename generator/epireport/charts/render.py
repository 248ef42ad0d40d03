"""Charts as SVG, each drawn once for the site and the PDF."""

from collections.abc import Iterable, Sequence
from functools import partial

from epireport.cache import Cache, digest
from epireport.charts import theme
from epireport.charts.engine import engine, fingerprint
from epireport.charts.figure import Chart
from epireport.progress import Advance, unseen
from epireport.workers import Workers

BATCH = 24


class Pictures:
    """The charts that have been drawn."""

    def __init__(self, store: Cache, workers: Workers) -> None:
        self.store, self.workers = store, workers
        self._drawn: dict[Chart, str] = {}

    def draw(self, charts: Iterable[Chart], advance: Advance = unseen) -> None:
        """Draw many at once, in parallel. One that fails stops the build."""
        missing = []
        for chart in dict.fromkeys(each for each in charts if each not in self._drawn):
            if (cached := self.store.get(_key(chart))) is None:
                missing.append(chart)
            else:
                self._drawn[chart] = cached.decode()
        batches = [missing[start : start + BATCH] for start in range(0, len(missing), BATCH)]
        for done, drawn in enumerate(self.workers.map(partial(_draw, self.store), batches)):
            self._drawn.update(zip(batches[done], drawn, strict=True))
            advance(done + 1, len(batches))

    def body(self, chart: Chart) -> str:
        """What goes inside the `<svg>` element."""
        if chart not in self._drawn:
            self.draw([chart])
        return self._drawn[chart]

    def svg(self, chart: Chart, attributes: str = "") -> str:
        """A whole `<svg>` element, with `attributes` added. It takes its size from them or from its container."""
        width, height = chart.size
        text = f'font-family="{theme.FONT}, sans-serif" font-size="{theme.TEXT_SIZE}"'
        return f'<svg viewBox="0 0 {width} {height}" {text} {attributes}>{self.body(chart)}</svg>'


def _key(chart: Chart) -> str:
    return digest("chart", fingerprint(), chart.layout.name, chart.binding)


def _draw(store: Cache, charts: Sequence[Chart]) -> list[str]:
    drawn = [engine(store).draw(chart) for chart in charts]
    for chart, svg in zip(charts, drawn, strict=True):
        store.put(_key(chart), svg.encode())
    return drawn
