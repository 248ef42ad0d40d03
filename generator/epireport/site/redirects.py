"""Pages at places' former addresses, which lead on to today's."""

from html import escape

from epireport.places.former import current_ids
from epireport.report.value import Report
from epireport.wording.nouns import place_name

_PAGE = (
    '<!doctype html><html><meta charset="utf-8"><title>{name}</title><meta name="robots" content="noindex">'
    '<meta http-equiv="refresh" content="0; url={address}"><a href="{address}">{name}</a></html>\n'
)


def redirects(report: Report) -> dict[str, bytes]:
    """Return a page for each former id of a place that has a page, by its path."""
    pages = {}
    for section in (section for section in report.sections if section.section.pages):
        places = {member.place.id: member.place for member in section.everyone}
        for former, id in current_ids(places.values()).items():
            page = _PAGE.format(name=escape(place_name(places[id])), address=f"../{id.lower()}/index.html")
            pages[f"{section.id}/{former}/index.html"] = page.encode()
    return pages
