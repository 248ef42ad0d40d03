"""RKI's SurvStat: a cross table of two dimensions, whose filters are told only in the Info.pdf beside it."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import pandas as pd

from epireport.model.diseases import disease_id
from epireport.places import is_aggregate
from epireport.read.faults import listed, quoted
from epireport.read.headings import role_of
from epireport.read.publishers.download import Download, mapped, melted
from epireport.read.source import COUNTS

INFO = "Info.pdf"
FIGURE = "figure"
_ROLES = {
    r"meldejahr (mit|und) .*|year and \w+ of notification": "date",
    r"meldejahr|year of notification": "year",
    r"meldewoche|week of notification": "week",
    r"meldemonat|month of notification": "month",
    r"(saison|season|meldequartal|quarter).*": "season",
    r"krankheit|disease": "disease",
    r"bundesland|(land)?kreis|regierungsbezirk|gebietseinheit.*|state|county|territorial unit.*|nuts.*": "place",
    r"alter.*|age.*": "age",
    r"geschlecht|sex|gender": "sex",
    r"referenzdefinition|reference definition": "definition",
}
_FILTERS = re.compile(r"Filtereinstellungen|Filter settings", re.IGNORECASE)
_AFTER_FILTERS = re.compile(r"Zeilenmerkmal|Spaltenmerkmal|Anzeigeoptionen|(Row|Column|Display)s?\b", re.IGNORECASE)
_INCIDENCE = re.compile(r"(Inzidenz|incidence)[^:]*: *(Ja|Yes)", re.IGNORECASE)


@dataclass(frozen=True)
class Query:
    """What Info.pdf says was asked for."""

    filters: dict[str, list[str]] = field(default_factory=dict)
    """The chosen values are here under the role of their dimension."""
    incidence: bool = False
    known: bool = False


def has_shape(rows: Sequence[Sequence[str]]) -> bool:
    """The first row names two dimensions, and the second has the labels of one, after an empty corner."""
    names = [name for name in rows[0] if name]
    figures = any(found and found[0] in COUNTS for found in map(role_of, names))
    return len(rows) > 1 and len(names) == 2 and not figures and not any(rows[1][:1]) and any(rows[1])


def tidy(download: Download) -> Download:
    """Give a row for each cell. A blank is zero, but not before a disease's first case or after the file's last."""
    query = _query(download.attachments.get(INFO))
    down, across = [name for name in download.file.head[download.header_row] if name][:2]
    roles = {_role(down): down, _role(across): across}
    download = _long(download, down, across)
    download = _of_one_disease(_while_reported(_dated(download, roles, query)), roles.get("disease"), query)
    figures = download.text(FIGURE)
    incidence = query.incidence or figures.str.fullmatch(r".*\d[.,]\d\d?").any()
    download = download.with_column(FIGURE, figures.replace("", "0"), "rate" if incidence else "cases")
    for role, heading in roles.items():
        if role == "age":  # as in A00..04 and A80+
            ages = mapped(download.text(heading), lambda text: re.sub(r"^A(?=\d)", "", text).replace("..", "-"))
            download = download.with_column(heading, ages, role)
        elif role in ("place", "sex"):
            download = download.with_keys(columns={role: heading})
        elif role in ("", "definition"):
            download = download.with_keys(strata=[heading])
    return _placed(download, "place" in roles, query)


def _role(dimension: str) -> str:
    return next((role for pattern, role in _ROLES.items() if re.fullmatch(pattern, dimension, re.IGNORECASE)), "")


def _long(download: Download, down: str, across: str) -> Download:
    labels = next(iter(download.file.head[download.header_row + 1 :]), [])
    positions = {label: at for at, label in enumerate(labels) if at and label}
    if not positions:
        raise download.faults.error("has no labels in its second row. Download it again, and leave it as it comes.")
    rows = download.loaded({down: 0} | positions, below=download.header_row + 1)
    download = download.with_rows(melted(rows, list(positions), across, FIGURE))
    return download.where((download.text(down) != "") | (download.text(FIGURE) != ""))


def _dated(download: Download, roles: dict[str, str], query: Query) -> Download:
    """Add a column `period`, written so that it sorts by time: 2019-W07 or 2019-02."""
    years = query.filters.get("year", [])
    part = next((role for role in ("week", "month") if role in roles), None)
    if "date" in roles:
        periods = mapped(download.text(roles["date"]), lambda text: re.sub("-K?[Ww]", "-W", text).replace("-M", "-"))
    elif part and ("year" in roles or (len(years) == 1 and re.fullmatch(r"\d{4}", years[0]))):
        year = download.text(roles["year"]) if "year" in roles else years[0]
        periods = year + ("-W" if part == "week" else "-") + download.text(roles[part]).str.zfill(2)
    else:
        raise download.faults.error(
            f"is by {listed(list(map(quoted, roles.values())))}, which do not give each figure's year and week. "
            "Ask SurvStat for 'Meldejahr mit -woche' ('Year and week of notification')."
        )
    download = download.with_column("period", periods, "date")
    download = download.with_keys(**{"weeks": "iso"} if periods.str.contains("-W").any() else {"cadence": "monthly"})
    for heading in (heading for role, heading in roles.items() if role in ("date", "year", "week", "month")):
        download = download.where(~mapped(download.text(heading), is_aggregate).astype(bool))
    periods, filled = download.text("period"), download.text(FIGURE) != ""
    return download.where(filled | mapped(periods, _exists).astype(bool))


def _exists(period: str) -> bool:
    """A table of years by weeks has a cell for week 53 in every year."""
    if found := re.fullmatch(r"(\d{4})-W53", period):
        return pd.Timestamp(int(found[1]), 12, 28).week == 53
    return period[-1:].isdecimal()


def _while_reported(download: Download) -> Download:
    """The table runs on to the end of the year, through weeks that are still to come."""
    periods = download.text("period")
    filled = periods[(download.text(FIGURE) != "") & periods.str.match(r"\d").astype(bool)]
    if filled.empty:
        raise download.faults.error("has no figures. Download it again, with a wider selection.")
    if (later := (periods > filled.max()) & (download.text(FIGURE) == "")).any():
        download.faults.infer(f"blanks are zero up to {filled.max()}, the last period with a case")
    return download.where(~later)


def _of_one_disease(download: Download, heading: str | None, query: Query) -> Download:
    if heading:
        download = download.filtered(heading)
        diseases = mapped(download.text(heading), lambda name: "" if is_aggregate(name) else name)
        ids = mapped(diseases, disease_id)
        filled = (download.text(FIGURE) != "") & (ids != "")
        names = dict(zip(ids[filled], diseases[filled], strict=True))
        if download.source.disease and download.source.filters.get(heading) and filled.any():
            download = download.with_keys(add_rows=len(names) > 1)
        else:
            disease = download.picked({name: names[name] for name in ids[filled].value_counts().index})
            download = download.where(ids == disease).with_keys(disease=disease)
    elif len(chosen := query.filters.get("disease", [])) == 1:
        download = download.counting(disease_id(chosen[0]))
    elif not download.source.disease:
        fix = download.faults.written(disease="measles")
        raise download.faults.error(f"does not name its disease. Name it, as in {fix}")
    periods = download.text("period")  # before its first case, a disease may not have been notifiable
    return download.where(periods >= periods[download.text(FIGURE) != ""].min())


def _placed(download: Download, by_place: bool, query: Query) -> Download:
    """Without Info.pdf nothing tells whether the figures are Germany's or one district's."""
    places = query.filters.get("place", [])
    if by_place or (query.known and not places):
        return download.with_keys(country="DE")
    return download.with_keys(place=", ".join(places)) if places else download


def _query(pdf: bytes | None) -> Query:
    lines = _lines(pdf) if pdf else []
    start = next((at for at, line in enumerate(lines) if _FILTERS.match(line)), None)
    if start is None:
        return Query()
    filters: dict[str, list[str]] = {}
    values: list[str] = []
    for line in lines[start + 1 :]:
        if _AFTER_FILTERS.match(line):
            break
        if role := _role(line):
            values = filters.setdefault(role, [])
        else:
            values.append(line)
    return Query(filters, any(map(_INCIDENCE.search, lines)), known=True)


def _lines(pdf: bytes) -> Sequence[str]:
    """Return the lines of text in a PDF as SurvStat writes it: each is one string, in Windows-1252."""
    import pikepdf  # slow to load, and few files need it

    try:
        with pikepdf.open(io.BytesIO(pdf)) as document:
            shown = [step.operands[0] for page in document.pages for step in pikepdf.parse_content_stream(page, "Tj")]
            return [line for text in shown if (line := bytes(text).decode("cp1252", errors="replace").strip())]
    except pikepdf.PdfError:
        return []
