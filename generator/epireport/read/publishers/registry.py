"""The function that tidies each kind of export, under the name that presets give as `export`."""

from collections.abc import Callable, Mapping, Sequence

from epireport.errors import ReportError, suggest
from epireport.read.publishers import amelag, atlas, dengue, dhis2, flunet, fluview, nndss, survstat, ukhsa, who_measles
from epireport.read.publishers.download import Download
from epireport.read.source import Source

TIDIERS: Mapping[str, Callable[[Download], Download]] = {
    "amelag": amelag.tidy,
    "atlas": atlas.tidy,
    "dhis2": dhis2.tidy,
    "flunet": flunet.tidy,
    "fluview": fluview.tidy,
    "infodengue": dengue.tidy_infodengue,
    "nndss": nndss.tidy,
    "opendengue": dengue.tidy_opendengue,
    "survstat": survstat.tidy,
    "ukhsa": ukhsa.tidy,
    "who-measles": who_measles.tidy,
}
_SHAPES = {"dhis2": dhis2.has_shape, "survstat": survstat.has_shape}


def tidier(source: Source) -> Callable[[Download], Download]:
    if source.export not in TIDIERS:
        raise ReportError(f"There is no export '{source.export}'. {suggest(str(source.export), TIDIERS)}")
    return TIDIERS[str(source.export)]


def has_shape(preset: Source, rows: Sequence[Sequence[str]]) -> bool:
    """Tell whether a header and the row under it are laid out as an export's, where headings alone cannot tell."""
    return preset.export not in _SHAPES or _SHAPES[preset.export](rows)
