"""Which column of a table gives the day on which a row's events became known. The words are model-made."""

from collections.abc import Sequence

from epireport.read.calendars.spellings import days
from epireport.read.headings import key
from epireport.read.source import Source

_REPORTED_WORDS = (
    "reported, reported on, reported date, date reported, report date, reporting date, date report, date of report, "
    "notification date, date notified, date of notification, fecha de notificacion, fecha notificacion, "
    "fecha de reporte, fecha reporte, date de notification, date de declaration, data de notificacao, "
    "data da notificacao, data notificacao, meldedatum"
)
_OCCURRED_WORDS = "reference date, onset, onset date, date onset, date of onset, specimen date, refdatum"
_REPORTED, _OCCURRED = (set(map(key, words.split(", "))) for words in (_REPORTED_WORDS, _OCCURRED_WORDS))


def is_onset(heading: str) -> bool:
    """Tell whether a heading names the day on which events happened, as against the day of their report."""
    return key(heading) in _OCCURRED


def find_report_column(roles: dict[str, list[int]], rows: Sequence[list[str]], source: Source) -> None:
    """Give the role `reported` to its column. `rows` are the header and the first rows under it.

    A heading such as "date reported" stays the date, unless another column dates the events and one report day has
    several such dates.
    """
    if source.preset or {"reported", "vintage"} & {*source.columns, *roles}:
        return
    names, *below = rows
    below = [row for row in below if len(row) >= len(names)]
    dated = roles.get("date", [])
    taken = {at for role, found in roles.items() for at in found if role != "date"}
    found = [at for at, name in enumerate(names) if key(name) in _REPORTED and at not in taken]
    found = [at for at in found if not below or any(days(row[at]) for row in below)]
    occurred = next((at for at, name in enumerate(names) if is_onset(name) and at not in taken), None)
    if others := [at for at in found if at not in dated]:
        if dated or {"week", "month", "start", "end"} & set(roles):
            roles["reported"] = [min(others, key=lambda at: key(names[at]) != "reported")]
        elif occurred is not None:
            roles |= {"date": [occurred], "reported": others[:1]}
    elif found and occurred is not None and "date" not in source.columns and not source.add_rows:
        who = [at for role in ("place", "disease", "age", "sex") for at in roles.get(role, ())]
        reports = {tuple(row[at] for at in (*who, found[0], occurred)) for row in below}
        if len({report[:-1] for report in reports}) < len(reports):
            roles |= {"date": [occurred], "reported": found[:1]}
