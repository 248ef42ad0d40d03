"""Tables with a row for each of a section's places."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from statistics import median
from typing import Any

from epireport.analyses.care import Occupancy
from epireport.analyses.scales import LEVELS
from epireport.charts import scales
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Heading, Table, dated, number, place_path, present, table
from epireport.wording import formats, sentences
from epireport.wording.notes import sentence
from epireport.wording.phrases import NOUNS

Column = tuple[Heading, Callable[[PlaceReport], Cell]]
RATE = "per 100,000"
OLD_DAYS = 21
ODD = "†\u00a0The last 14 days hold a backlog, a correction or a gap."


def by_place(
    section: SectionReport,
    id: str,
    title: str,
    columns: Sequence[Column],
    places: Sequence[PlaceReport],
    note: str = "",
    *,
    terms: Mapping[str, str] | None = None,
    own_dates: bool = False,
) -> Table | None:
    """The whole comes first. A place that is behind shows its last day, unless the table has dates of its own."""
    whole = section.whole if len(section.everyone) > 1 else None
    latest = max((each.situation.date for each in section.places if each.situation.date), default=None)

    def name(place: PlaceReport) -> Cell:
        now = place.situation
        behind = not own_dates and now.date and (now.stale or now.date != latest)
        detail = f"to {formats.short_day(now.date) if now.stale else formats.day_month(now.date)}" if behind else ""
        style = "stale" if now.stale and not own_dates and not place.is_total else "total" if place is whole else ""
        return Cell(place.place.name, None, style, place_path(section, place), detail)

    first = Heading(formats.capital(sentences.kind(section)[0]), words=True)
    # A second source may bring the nation along with its regions. With nothing to show, it would only repeat the total.
    places = [each for each in places if each.lead or each in section.parts or _filled(each, columns)]
    places = sorted(places, key=lambda each: each is not whole)
    return table(id, title, [(first, name), *columns], places, terms=terms, note=note, sortable=len(places) > 2)


def _filled(place: PlaceReport, columns: Sequence[Column]) -> bool:
    return any(cell(place).text != formats.MISSING for _, cell in columns)


def figure(
    section: SectionReport, key: str, shown: Any = formats.count, scale: scales.Scale | str | None = None
) -> Callable[[PlaceReport], Cell]:
    """A column of one indicator. A stale place keeps its figure, and gets no colour."""
    if isinstance(scale, str):
        values = [getattr(each.situation, key) for each in section.parts if not each.situation.stale]
        scale = scales.relative(values) if len(values) > 2 else None

    def cell(place: PlaceReport) -> Cell:
        now = place.situation
        plain = now.stale or (key == "rho7" and now.few)
        made = number(getattr(now, key), shown, None if plain else scale)
        weak = now.few and made.sort is not None and key in ("rho7", "epg", "weekly_change")
        odd = made.sort is not None and key in ("a14", "epg", "last_week", "weekly_change") and _is_odd(place)
        return made._replace(text=f"{made.text}{'*' if weak else '†' if odd else ''}")

    return cell


def _change(section: SectionReport) -> Callable[[PlaceReport], Cell]:
    """Among small counts, "from 1" says more than "+400%"."""
    percent = figure(section, "weekly_change", formats.change)

    def cell(place: PlaceReport) -> Cell:
        last, before = place.situation.last_week, place.situation.week_before
        if last is not None and before is not None and min(last, before) < sentences.FEW:
            return Cell(f"from {formats.count(before)}")
        return percent(place)

    return cell


def _is_odd(place: PlaceReport) -> bool:
    return place.distorted or sentences.lacks_report(place)


def _trend(place: PlaceReport) -> Cell:
    badge = sentences.trend_badge(place)
    return (
        Cell(
            badge.text,
            -list(sentences.ARROWS).index(sentences.direction(place.trend)) if place.trend else None,
            badge.style,
        )
        if badge
        else Cell()
    )


def _risk(section: SectionReport) -> Callable[[PlaceReport], Cell]:
    index = figure(section, "epg", formats.rate, scales.RISK)
    return lambda place: index(place)._replace(detail=place.situation.risk or "")


def _level(place: PlaceReport) -> Cell:
    levels = list(LEVELS)
    level = place.situation.level
    return Cell(formats.capital(level), levels.index(level), f"heat-{levels.index(level)}") if level else Cell()


def situation(section: SectionReport) -> Table | None:
    noun = NOUNS[section.measure]
    columns: list[Column] = [
        (Heading("A₁₄", "per 100,000"), figure(section, "a14", formats.rate, "relative")),
        (Heading("Trend", "into next week", words=True), _trend),
        (Heading("Last 7 days", noun), figure(section, "last_week")),
        (Heading("Change", "on the week before"), _change(section)),
        (Heading("ρ₇", "speed of spread"), figure(section, "rho7", formats.decimal, scales.RHO)),
    ]
    terms = {
        "A₁₄": f"A₁₄ counts the {noun} of the last 14 days per 100,000 people.",
        "Trend": "The trend comes from the forecast, so it can differ from last week's change.",
        "Risk": "The risk index, EPG, is A₁₄ times ρ₇: moderate from 30, moderate-high from 70, high from 100.",
        "Level": "The level ranks last week among the place's own earlier weeks.",
        "Change": _first_reports(section),
        "ρ₇": f"ρ₇ compares recent {noun} with those of five days before: above 1, they are rising.",
        "Degree": "The Biocom-Cov degree grades last week's rate.",
    }
    if section.rated:
        columns.insert(2, (Heading("Risk", "EPG"), _risk(section)))
        columns.append((Heading("Degree", "0 to 9"), figure(section, "degree", scale=scales.DEGREE)))
    else:
        columns.insert(2, (Heading("Level", "against its own past", words=True), _level))
    if section.stale:
        columns = [each for each in columns if each[0].label != "Trend"]
    marks = present(
        any(each.situation.few for each in section.everyone) and "*\u00a0Rests on small counts.",
        any(map(_is_odd, section.everyone)) and ODD,
    )
    title = "The last known figures" if section.stale else "The situation now"
    return by_place(section, "situation", title, columns, section.everyone, " ".join(marks), terms=terms)


def _first_reports(section: SectionReport) -> str:
    shares = [share for each in section.places if (share := sentences.first_report(each))]
    if not shares or section.stale:
        return ""
    share = (section.whole and sentences.first_report(section.whole)) or median(shares)
    return f"Last week's figures are first reports, about {share:.0%} of the final count, so rises look smaller."


def totals(section: SectionReport) -> Table | None:
    noun = formats.capital(NOUNS[section.measure])
    columns: list[Column] = [
        (Heading(noun, "so far"), figure(section, "cases")),
        (Heading(noun, RATE), figure(section, "attack_rate", formats.rate, "relative")),
        (Heading(noun, "last 14 days"), figure(section, "cases_14d")),
    ]
    note = "Totals run from the start of each source's data."
    note += " Darker cells are higher within their column." if len(section.parts) > 2 and not section.stale else ""
    if section.measure != "deaths" and any(each.situation.deaths is not None for each in section.everyone):
        columns += [
            (Heading("Deaths", "so far"), figure(section, "deaths")),
            (Heading("Deaths", RATE), figure(section, "mortality", formats.rate, "relative")),
            (Heading("Lethality", "all cases"), figure(section, "lethality", formats.percent)),
            (Heading("CFR", "recent cases"), figure(section, "cfr", formats.percent)),
            (Heading("EPG", "estimated"), figure(section, "epg_est", formats.rate, "relative")),
        ]
    terms = {
        "Lethality": "Lethality is all deaths over all cases.",
        "CFR": "The case fatality rate, CFR, is 14 days of deaths over the cases of three weeks before.",
        "EPG": "Estimated EPG allows for undiagnosed cases, and has a scale of its own.",
    }
    return by_place(section, "totals", "Totals so far", columns, section.everyone, note, terms=terms)


def forecasts(section: SectionReport) -> Table | None:
    def week(number: int, ranged: bool) -> Callable[[PlaceReport], Cell]:
        def cell(place: PlaceReport) -> Cell:
            forecast = place.outlook[section.measure]
            window = [each for each in forecast.windows if each.is_week][number]
            middle = forecast.quantile(window, 0.5)
            return (
                Cell(sentences.span(forecast, window), middle, "quiet")
                if ranged
                else Cell(formats.about(middle), middle)
            )

        return cell

    columns: list[Column] = [
        (Heading("Last 7 days", "reported"), figure(section, "last_week")),
        (Heading("Next week", "forecast"), week(0, False)),
        (Heading("95% range", "next week"), week(0, True)),
        (Heading("Week after", "forecast"), week(1, False)),
        (Heading("95% range", "week after"), week(1, True)),
    ]
    places = [each for each in section.everyone if section.measure in each.outlook]
    note = "The weeks follow each place's last day with data. The outcome should fall in the range 19 times in 20."
    note += f" {ODD}" if any(map(_is_odd, places)) else ""
    return by_place(section, "forecasts", f"Forecast of new {NOUNS[section.measure]}", columns, places, note)


def part(
    name: str, key: str, shown: Any = formats.count, scale: scales.Scale | None = None
) -> Callable[[PlaceReport], Cell]:
    """A column of one field of a part of the place's report."""
    return lambda place: number(getattr(getattr(place, name), key), shown, scale)


def _as_of(section: SectionReport, day: date) -> Cell:
    old = (section.date - day).days > OLD_DAYS
    return dated(day)._replace(style="stale", detail="stale") if old else dated(day, formats.day_month)


def _ward_change(ward: Occupancy) -> Cell:
    if ward.weekly_change == -1:
        return Cell("to none")
    before = sentences.patients_before(ward)
    if before is not None and min(before, ward.patients) < sentences.FEW:
        return Cell(f"from {formats.count(before)}")
    return number(ward.weekly_change, formats.change)


def _ward(section: SectionReport, name: str) -> Table | None:
    places = [each for each in section.everyone if getattr(each, name)]
    current = [each for each in places if (section.date - getattr(each, name).date).days <= OLD_DAYS]
    places.sort(key=lambda each: (not each.is_total, each not in current, -(getattr(each, name).rate or 0)))
    scale = scales.relative(getattr(each, name).rate for each in current)
    columns: list[Column] = [
        (Heading("Patients"), part(name, "patients")),
        (
            Heading("Rate", RATE),
            lambda place: part(name, "rate", formats.rate, scale if place in current else None)(place),
        ),
        (Heading("Change", "over a week"), lambda place: _ward_change(getattr(place, name))),
        (Heading("Share", "of beds"), part(name, "share_of_beds", formats.share)),
        (Heading("Share", "of the peak"), part(name, "share_of_peak", formats.share)),
        (Heading("As of"), lambda place: _as_of(section, getattr(place, name).date)),
    ]
    beds = (each.data.series.get("beds" if name == "hospital" else "icu_beds") for each in places)
    notes = dict.fromkeys(sentence(flag.note) for series in beds if series for flag in series.flags)
    note = " ".join(["The peak is the most patients on any day so far.", *list(notes)[:2]])
    return by_place(section, name, formats.capital(NOUNS[name]), columns, places, note, own_dates=True)


def hospital(section: SectionReport) -> Table | None:
    return _ward(section, "hospital")


def icu(section: SectionReport) -> Table | None:
    return _ward(section, "icu")


def vaccination(section: SectionReport) -> Table | None:
    shares = {each: each.vaccination.vaccinated_share or 0 for each in section.everyone if each.vaccination}
    columns: list[Column] = [
        (Heading("One dose or more", "of the population"), part("vaccination", "vaccinated_share", formats.share)),
        (
            Heading("Fully vaccinated", "of the population"),
            part("vaccination", "fully_vaccinated_share", formats.share),
        ),
        (Heading("One dose or more", "people"), part("vaccination", "vaccinated")),
        (Heading("Fully vaccinated", "people"), part("vaccination", "fully_vaccinated")),
        (Heading("As of"), lambda place: _as_of(section, place.vaccination.date) if place.vaccination else Cell()),
    ]
    places = sorted(shares, key=lambda each: (not each.is_total, -shares[each]))
    return by_place(section, "vaccination", "People vaccinated", columns, places, own_dates=True)


def timing(section: SectionReport) -> Table | None:
    columns: list[Column] = [
        (Heading("Days since", "the 50th case"), part("timing", "days_since_50")),
        (Heading("Days from 1 to 10", f"cases {RATE}"), part("timing", "days_1_to_10")),
        (Heading("Days from 10 to 100", f"cases {RATE}"), part("timing", "days_10_to_100")),
    ]
    since = {each: each.timing.days_since_50 or 0 for each in section.places if each.timing}
    note = "Both end days count. A dash is a milestone that is not reached, or that lies before the data."
    return by_place(
        section, "timing", "How fast the first wave came", columns, sorted(since, key=lambda each: -since[each]), note
    )
