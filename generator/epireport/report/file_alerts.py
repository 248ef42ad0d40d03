"""The alerts of a file's places, for the command and the Python API."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from epireport.analyses.alerts import textbook
from epireport.analyses.alerts.results import PlaceAlerts
from epireport.analyses.alerts.section import place_alerts
from epireport.analyses.alerts.textbook import Request, textbook_alerts
from epireport.errors import ReportError
from epireport.model.place import Place
from epireport.read.alert_rules import parse_rule
from epireport.report.gather import Project
from epireport.report.prepare import prepared

DEFAULT_MODEL = "auto"
MODELS = (DEFAULT_MODEL, *textbook.MODELS)
MOST_YEARS = 50


def file_alerts(
    project: Project, model: str, request: Request, rules: Sequence[str] = ()
) -> Iterator[tuple[str, Place, PlaceAlerts]]:
    """Each section's id with each of its places. A textbook model sees the figures before any check."""
    if request.alpha is not None and not 1e-9 <= request.alpha < 0.5:
        raise ReportError(f"alpha is {request.alpha}. Give a chance between 1e-9 and 0.5, such as 0.01.", 2)
    if not 1 <= request.years <= MOST_YEARS:
        raise ReportError(f"years is {request.years}. Give a number from 1 to {MOST_YEARS}.", 2)
    if rules and model != DEFAULT_MODEL:
        raise ReportError(f"Rules go with the default model, and not with {model}.", 2)
    try:
        parsed = tuple(map(parse_rule, rules))
    except ValueError as error:
        raise ReportError(f"{error}.", 2) from None
    for inputs in project.sections:
        if model == DEFAULT_MODEL:
            ready = prepared(inputs, project.config, project.day)
            results = place_alerts(ready.places, replace(ready.section, alert_rules=parsed), request)
            places = [place.data for place in ready.places]
        else:
            places = inputs.published_by(project.day, protect=True)
            measure, atypical = inputs.measure(places), inputs.section.atypical
            results = [textbook_alerts(data, measure, model, request, atypical) for data in places]
        yield from ((inputs.section.id, data.place, found) for data, found in zip(places, results, strict=True))
