"""The question or the error for a header that lacks something."""

import re

from epireport.errors import ReportError
from epireport.model.line_lists import CASE_DATES
from epireport.model.measures import RATIOS
from epireport.places import is_aggregate
from epireport.read.calendars.periods import is_period
from epireport.read.faults import FaultReporter, quoted
from epireport.read.header import FIGURES_LACKING, Header
from epireport.read.headings import is_value_heading, key, role_of
from epireport.read.line_list.words import date_kind
from epireport.read.meaning.body import Body, unread_columns
from epireport.read.meaning.candidates import Figures
from epireport.read.meaning.compounds import meaning_of
from epireport.read.preset_advice import ask_for_preset
from epireport.read.questions import Answer
from epireport.read.source import Source

_MEANINGS = {
    "cases": "new cases",
    "admissions": "new hospital admissions",
    "deaths": "new deaths",
    "total_cases": "the running total of cases",
    "percent": "a percentage of tests or visits",
    "rate": "a rate per 100,000 people",
    "concentration": "a level in wastewater",
}
_NO_FIGURES = re.compile(
    r".*(id|code|fips|zip|year|week|month)|x|index|row|unnamed\d*|lat|lon|long|l\w+itude|.*(temp|rain|precip|humid).*"
    r"|rownames|.*(low|lo|up|hi|high)"
)


def question_or_error(header: Header, body: Body, source: Source, faults: FaultReporter) -> ReportError:
    """Offer the columns that could fill the first lack. Where none could, say how to mend the file."""
    (what, fix), lines = header.lacks[0], [header.row + 1]
    if header.is_data and len(header.roles) < 2:
        return faults.error(
            "has no header. Add a first row such as place,date,cases, with a name for each column.", lines
        )
    names = [name for name in header.names if name]
    problem = f"has no {what}. Its header has {', '.join(map(quoted, names[:12]))}{', …' * (len(names) > 12)}."
    ask_for_preset(header.names, f"has no {what}.", lines, source, faults)
    answers = []
    if not source.preset:
        if what == FIGURES_LACKING:
            answers = _for_figures(header, body, source)
        elif what == "date column":
            answers = _for_dates(header, body, source)
        elif what.startswith("single column"):
            answers = _for_twins(header, what)
    return faults.ask(problem, answers, lines) if answers else faults.error(f"{problem} {fix}", lines)


def sole_date_column(header: Header, body: Body, source: Source) -> str | None:
    """Return the only column of dates, where its heading is not a usual one but names an event: "sample date"."""
    if source.preset or "date" in source.columns or "date column" not in dict(header.lacks):
        return None
    names = [answer.keys["columns"]["date"] for answer in _for_dates(header, body, source)]
    return names[0] if len(names) == 1 and date_kind(names[0]) in set(CASE_DATES) - {"date"} else None


def answers_for_values(figures: Figures, source: Source) -> dict[str, str]:
    """Return the measures that these figures could be, the likeliest first, each with a few words."""
    counts = (
        [] if figures.are_fractions or figures.has_percent_signs else [role for role in _MEANINGS if role not in RATIOS]
    )
    ratios = [role for role in RATIOS if role != "percent" or figures.highest <= 100]
    roles = ["percent"] if figures.has_percent_signs else [*counts, *ratios]
    return {role: _MEANINGS[role] for role in sorted(roles, key=lambda role: role != source.measure)}


def _for_figures(header: Header, body: Body, source: Source) -> list[Answer]:
    def may_be_figures(at: int) -> bool:
        name = header.names[at]
        has_role = (role := role_of(name)) and role[0] != "disease"
        is_other = _NO_FIGURES.fullmatch(key(name)) or has_role or meaning_of(name) is None
        return body.holds_numbers(at) and (is_value_heading(name) or not is_other)

    loaded = body.columns(filter(may_be_figures, unread_columns(header, source)))
    columns = {header.names[at]: Figures(cells, source) for at, cells in loaded.items()}
    answers = []
    values = [name for name in columns if is_value_heading(name)]
    parts = [name for name in columns if not is_aggregate(name)]
    has_words = any(body.first_texts(at) and not body.holds_numbers(at) for at in unread_columns(header, source))
    if len(parts) > 1 and not set(values) & set(parts) and "place" not in header.roles and not has_words:
        answers.append(Answer({"layout": "places-across", "values": "cases"}, "each column is a place, with new cases"))
    for name in sorted(columns, key=lambda name: name not in values):
        options = list(answers_for_values(columns[name], source).items())
        for role, words in options if name in values or len(columns) == 1 else options[:1]:
            answers.append(Answer({"columns": {role: name}}, words))
            if role == "percent" and columns[name].highest <= 1 and not columns[name].has_percent_signs:
                answers.append(Answer({"columns": {role: name}, "per": {role: 1}}, "a proportion: 0.25 is 25%"))
    return answers


def _for_dates(header: Header, body: Body, source: Source) -> list[Answer]:
    answers = []
    for at in unread_columns(header, source):
        texts = body.first_texts(at)
        dated = [text for text in texts if is_period(text) and not (text.isdecimal() and len(text) < 8)]
        if 2 * len(dated) > len(texts):
            answers.append(Answer({"columns": {"date": header.names[at]}}, "its cells are dates"))
    return answers


def _for_twins(header: Header, what: str) -> list[Answer]:
    twins = [
        (found[0], name) for name in dict.fromkeys(header.names) if quoted(name) in what and (found := role_of(name))
    ]
    return (
        [Answer({"columns": {role: name}}, "the other is left out") for role, name in twins] if len(twins) > 1 else []
    )
