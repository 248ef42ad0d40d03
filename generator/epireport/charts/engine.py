"""Vega and Vega-Lite, as vl-convert bundles them, running in an embedded V8.

vl-convert can draw a chart by itself, but it compiles the spec anew and lays out every label as a document of its
own each time, which takes about six times as long.
"""

import atexit
import json
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from epireport.cache import Cache, digest
from epireport.charts import theme
from epireport.charts.figure import Chart, Layout
from epireport.errors import ReportError
from epireport.resources import FONTS
from epireport.workers import Workers

VEGA_LITE = "6.4.1"
BROWSER = """
globalThis.window = globalThis;
globalThis.setInterval = globalThis.clearInterval = () => 0;
globalThis.structuredClone = (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value)));
"""
"""What the libraries expect of a browser when they load."""
PATIENCE = 120
HERE = Path(__file__).parent


@cache
def fingerprint() -> str:
    """A digest of all that affects a picture, besides the chart itself."""
    files = [HERE / name for name in ("specs.py", "notation.py", "theme.py", "engine.py", "engine.js")]
    libraries = map(version, ("altair", "babel", "vl-convert-python"))
    return digest(*libraries, *(path.read_bytes() for path in [*files, FONTS / "Inter-Regular.ttf"]))


def bundle(store: Cache) -> bytes:
    """One script that sets `vega`, `vegaLite` and `vegaEmbed`, for this engine and for readers' browsers."""

    def make() -> bytes:
        import vl_convert

        # Its own `vega` and `vegaLite` are null, so the modules that it holds are named.
        snippet = f"""
            import * as V from "/npm/vega@{vl_convert.get_vega_version()}/+esm";
            import * as L from "/npm/vega-lite@{VEGA_LITE}/+esm";
            Object.assign(window, {{ vega: V, vegaLite: L, vegaEmbed }});
        """
        script = vl_convert.javascript_bundle(snippet, vl_version=VEGA_LITE.rpartition(".")[0])
        return f'(()=>{{"use strict";\n{script}\n}})();\n'.encode()

    return store.get_or_make(_bundle_key(), make)


def _bundle_key() -> str:
    return digest("bundle", version("vl-convert-python"), VEGA_LITE)


def warm(store: Cache, workers: Workers) -> Callable[[], object]:
    """Have a worker make the bundle, which takes seconds, while the data are read. The result waits for it."""
    if workers.jobs == 1 or store.get(_bundle_key()):
        return lambda: None
    return workers.start(_warm, store).exception


def _warm(store: Cache) -> None:
    bundle(store)


def spec_json(layout: Layout, store: Cache) -> str:
    def make() -> bytes:
        from epireport.charts.specs import spec

        return json.dumps(spec(layout), separators=(",", ":")).encode()

    return store.get_or_make(digest("spec", fingerprint(), layout.name), make).decode()


class Engine:
    def __init__(self, store: Cache) -> None:
        from py_mini_racer import MiniRacer

        self._store = store
        self._defined: set[Layout] = set()
        self._v8 = MiniRacer()
        atexit.register(self._v8.close)  # or the interpreter hangs on its way out
        self._v8.eval(BROWSER)
        self._v8.eval(bundle(store).decode())
        self._v8.eval((HERE / "engine.js").read_text(encoding="utf-8"))
        self._v8.eval(f"measureWith({json.dumps(theme.advances())})")
        self._define: Any = self._v8.eval("define")
        self._draw: Any = self._v8.eval("draw")

    def draw(self, chart: Chart) -> str:
        """The inside of an `<svg>` element. It has no ids, so any number can share a page."""
        from py_mini_racer import JSEvalException, JSPromiseError

        try:
            if chart.layout not in self._defined:
                self._define(chart.layout.name, spec_json(chart.layout, self._store))
                self._defined.add(chart.layout)
            return self._draw(chart.layout.name, chart.binding).get(timeout=PATIENCE)
        except (JSEvalException, JSPromiseError, TimeoutError) as error:
            raise ReportError(f"A chart ({chart.layout.name}) could not be drawn: {str(error)[:300]}") from None


@cache
def engine(store: Cache) -> Engine:
    """This process's engine."""
    return Engine(store)
