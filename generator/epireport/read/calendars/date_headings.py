"""What the headings of dates, weeks and months mean, in English, Spanish, French, Portuguese and German."""

import re
from collections.abc import Sequence
from functools import reduce

from epireport.read.calendars.spellings import plain

REPORT_DATES = "date, date rep, report date, reporting date, date reported, notification date, specimen date"
"""A column with one of these headings is the date, though the end of a week stands beside it."""
_HEADINGS = {
    "date": f"{REPORT_DATES}, datetime, timestamp, fecha, datum, meldedatum, data, dato, day, dia, jour, tag, giorno, "
    "time, period, time value, time period, period id, period code, period name, reporting period, periodo, periode, "
    "zeitraum, date range, dates, date of report, fecha de reporte, fecha reporte, fecha de notificacion, "
    "fecha notificacion, data de notificacao, data da notificacao, data notificacao, date de declaration, "
    "date de notification, berichtsdatum",
    "end": "week ending, week ending date, week end, week end date, target end date, end date, date to, to date, to, "
    "hasta, bis, enddatum",
    "start": "week starting, week start, week start date, week beginning, week commencing, week of, date from, "
    "from date, from, desde, von",
    "week": "year week, iso week, iso year week, week, semana, semaine, woche, meldewoche, settimana",
    "year": "year, iso year, ano, anno, annee, jahr, anio, yr",
    "month": "month, mes, mese, mois, monat",
    "resolution": "resolution, t res, time resolution, temporal resolution, period type, granularity, time unit",
    "vintage": "vintage, as of, as of date, data as of, issue",
}
_WORDS = {
    "end": "ending ended end fin final fim termino cierre ende",
    "start": "starting start beginning begin beginn commencing inicio inicial ini debut anfang",
    "week": "week wk semana sem semaine wochen woche settimana vecka se kw ew",
    "month": "month mes mois monat",
    "year": "year yr ano anio annee jahr season saison temporada",
    "date": "date dt fecha data datum period periodo periode",
    "epi": "epidemiological epidemiologic epidemiologica epidemiologico epidemiologique epi morbidity surveillance",
    "filler": "iso mmwr cdc calendar calendario calendaire kalender melde reporting reported report notification "
    "notificacion notificacao current number numero num no nr n name code id of the and de del da do du la mit y e et",
}
_MEANING = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}
_POSITION = {word: at for at, word in enumerate(_MEANING, 1)}
_GLUABLE = "|".join(sorted((word for word in _MEANING if len(word) > 2), key=len, reverse=True))
_LISTED = {
    name.replace(" ", ""): (role, rank)
    for role, names in _HEADINGS.items()
    for rank, name in enumerate(names.split(", "), 1)
}
_WEEK = re.compile(r"week|woche|semana|semaine|settimana|vecka|\b(wk|kw|se|ew|sem)\b")
_START = re.compile(r"start|begin|commenc|\bweek of\b|inicio|debut|anfang")
_SYSTEMS = {"mmwr": re.compile(r"mmwr|\bcdc"), "iso": re.compile(r"\biso(?!l)|\bkw\b|kalenderwoche|melde(woche|jahr)")}


def date_role(words: Sequence[str]) -> tuple[str, int] | None:
    """Return the role and rank of a heading's words, if they are all about time: "fecha de inicio" is a `start`."""
    if listed := _LISTED.get("".join(words)):
        return listed
    parts = [part for word in words for part in _unglued(word)]
    if not parts or not all(part in _MEANING for part in parts):
        return None
    meanings = {_MEANING[part] for part in parts}
    role = next((role for role in ("end", "start", "week", "month", "year") if role in meanings), None)
    if role is None or {"start", "end"} <= meanings:
        return None
    # Shorter headings come first, and no two have the same rank.
    return role, reduce(lambda rank, part: rank * (len(_POSITION) + 1) + _POSITION[part], parts, 1)


def _unglued(word: str) -> list[str]:
    """Split "weekstartdate" and "Kalenderwoche" into known words."""
    parts = re.findall(_GLUABLE, word)
    return parts if word not in _MEANING and "".join(parts) == word else [word]


def spaced(heading: str) -> str:
    """Return a heading as lower-case words: "data_iniSE" is "data ini se"."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+", plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))))


def role_by_heading(heading: str) -> str | None:
    found = date_role(spaced(heading).split())
    return found[0] if found else None


def says_week(heading: str) -> bool:
    return bool(_WEEK.search(spaced(heading)))


def says_month(heading: str) -> bool:
    return bool(re.search(r"month|monat|\b(mes|mois|mese)\b", spaced(heading)))


def says_start(heading: str) -> bool:
    return role_by_heading(heading) == "start" or (says_week(heading) and bool(_START.search(spaced(heading))))


def says_epi_week(text: str) -> bool:
    """Tell whether a text speaks of epidemiological weeks, which agencies count in different ways."""
    return bool(re.search(r"\bepi|\b(se|ew)\b|morbidity", spaced(text)))


def says_semana_epidemiologica(text: str) -> bool:
    return bool(re.search(r"\bse\b|\bsem(ana)? ?epi", spaced(text)))


def named_system(text: str) -> str | None:
    """Return "iso" or "mmwr" where a heading or a week's label names its system, as "KW 10" does."""
    return next((system for system, pattern in _SYSTEMS.items() if pattern.search(spaced(text))), None)
