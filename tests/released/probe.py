"""Templates that evaluate the paths of `fixture/names.txt` and print what they find.

A line of that file is `TEMPLATE PATH KINDS OWNER`. In a path, `[*]` is every item of a sequence and `{*}` every value
of a mapping. A path is evaluated on every page that its template makes, so no line depends on an order or a place.
"""

import json
import re
from collections import defaultdict
from typing import NamedTuple
from urllib.parse import unquote

import pikepdf

STEP = re.compile(r"\[\*\]|\{\*\}|\(\)|\.?\w+")
KIND = """
{%- macro kind_(v) -%}
{%- if v is undefined %}undefined{% elif v is none %}none{% elif v is string %}text{% elif v is boolean %}bool
{%- elif v is number %}number{% elif v is mapping %}mapping{% elif v is callable %}callable
{%- elif v.isoformat is defined %}date{% elif v.dtype is defined and v.ndim == 0 %}{{ kind_(v.item()) }}
{%- elif v is iterable and v._fields is undefined and v.model_dump is undefined %}sequence
{%- else %}object{% endif -%}
{%- endmacro %}
"""
PARTS = ("parts.html", "pdf/parts.html")
KEYS = {
    "place.html": (
        "view.charts",
        "view.tables",
        "view.topics | map(attribute='id')",
        "view.place.data.series",
        "view.place.outlook",
        "view.place.forecasts | map(attribute='model')",
        "view.place.flags | map(attribute='kind') | select('in', ('gap', 'fall'))",
    ),
    "section.html": ("view.charts", "view.tables", "view.topics | map(attribute='id')"),
}
"""Expressions whose items, taken over all pages, may grow in number but may not go."""
VALUES = {
    "section.html": (
        "page.path, page.template, page.tab, root, hubverse",
        "view.section.id, view.title, view.path, view.section.stale, view.section.unavailable is none",
    ),
    "place.html": (
        "page.path, page.template, page.tab, root, view.name, view.place.place.id, view.place.is_total",
        "view.path, view.place.measure, view.place.place.population | int, view.place.situation.stale",
        "view.path, view.place.lead.cadence, view.place.lead.cadence.days, view.place.lead.start",
        "view.path, view.place.lead.cadence == 'daily', view.place.lead.cadence == 'weekly'",
        "view.path, view.place.situation.date, view.place.situation.cases | int",
    ),
    "dashboard.html": (
        *(
            f"report.sections[{index}].{name}"
            for index in (0, 2)
            for name in ("id", "method", "measure", "disease", "rated", "section.disease", "section.pdf")
        ),
        "report.sections[0].method == '2021', config.method == '2021', report.sections[0].disease == 'covid-19'",
        "report.date, report.date | day, report.date | short_day, 'COVID-19' | unbroken",
        "report.title, report.simulated, simulated, report.past.day, report.past.editions",
        "config.publisher, config.base_url, config.method, config.old_after, config.archive.site_budget_mb | int",
        "config.indicators.assumed_lethality, config.forecast.ubrisk_days, config.sections[0].lockdown",
        "publication.pdf_path, publication.has_pdf, publication.headline",
    ),
    "post.html": ("post.slug, post.path, post.title, post.author, post.date, post.summary",),
    "archive.html": ("listings[1].date, listings[1].pdf, listings[2].date, listings[2].pdf",),
    "404.html": ("home",),
}
"""Expressions that print what they printed in the release."""


class Name(NamedTuple):
    template: str
    path: str
    kinds: str
    """Joined by `|`. `undefined` is among them where only some of the objects on the path have the name."""
    owner: str
    """The release's class, for the reader."""


def read(text):
    return [Name(*line.split()) for line in text.splitlines()]


def templates(names, pins=True):
    """The source of each template. It prints `@LINE=KINDS;` for each of its lines."""
    bodies = defaultdict(list)
    for line, name in enumerate(names):
        bodies[name.template].append(
            f"{{% set found_ = [] %}}{_evaluation(name.path)}"
            f"{{% if found_ %}}@{line}={{{{ found_ | unique | join(',') }}}};{{% endif %}}\n"
        )
    for template, expressions in KEYS.items() if pins else ():
        bodies[template] += [_pin(template, text, f"({text}) | map('string') | list") for text in expressions]
    for template, expressions in VALUES.items() if pins else ():
        bodies[template] += [_pin(template, text, f"[[{text}] | join(' | ')]") for text in expressions]
    return {template: _page(template, "".join(body)) for template, body in bodies.items()}


def install(names, folder, pins=True):
    for template, source in templates(names, pins).items():
        (folder / template).write_text(source, encoding="utf-8")


def printed(site, pdf):
    """The text of all pages, and the addresses of the PDF's links, where its templates print."""
    pages = [path.read_text(encoding="utf-8") for path in sorted(site.rglob("*.html"))]
    with pikepdf.open(site / pdf) as opened:
        links = [str(link.A.URI) for page in opened.pages for link in page.get("/Annots", []) if "/A" in link]
    return "".join([*pages, *map(unquote, links)])


def findings(text):
    """The kinds that were printed, by line."""
    found = defaultdict(set)
    for line, kinds in re.findall(r"@(\d+)=([a-z,]+);", text):
        found[int(line)].update(kinds.split(","))
    return found


def pinned(text):
    """What `KEYS` and `VALUES` gave on all pages."""
    found = defaultdict(set)
    for label, items in map(json.loads, re.findall(r"<pin>(.*?)</pin>", text)):
        found[label].update(items)
    return {label: sorted(items) for label, items in sorted(found.items())}


def broken(names, found):
    """A sentence for each name that is missing or has changed its kind. An object may become a richer one."""
    for line, name in enumerate(names):
        was, now = set(name.kinds.split("|")), found[line]
        if "object" in was:
            now = {"object" if kind in {"sequence", "mapping"} - was else kind for kind in now}
        wanted = was - {"none", "undefined"}
        unwanted = now - was - {"none"} if wanted else now & {"undefined"} - was
        if unwanted or wanted - now or not now:
            told = "|".join(sorted(now)) or "never reached"
            yield f"{name.template}: {name.path} ({name.owner}) was {name.kinds}, and is {told}"


def _pin(template, expression, items):
    return f"<pin>{{{{ [{json.dumps(f'{template}: {expression}')}, {items}] | tojson }}}}</pin>\n"


def _evaluation(path):
    """A last attribute is also looked up as an item, which is how `map` and `selectattr` ask for it."""
    if path.startswith("|"):
        return f"{{% set _ = found_.append('callable' if '{path[1:]}' is filter else 'undefined') %}}"
    value, *steps = STEP.findall(path)
    opened, closed, values = "", "", [value]
    for depth, step in enumerate(steps):
        if step in ("[*]", "{*}"):
            test, items = ("iterable", value) if step == "[*]" else ("mapping", f"{value}.values()")
            opened += f"{{% if {value} is defined and {value} is {test} %}}{{% for v{depth}_ in {items} %}}"
            closed = "{% endfor %}{% endif %}" + closed
            values = [f"v{depth}_"]
        else:
            opened += f"{{% if {value} is defined and {value} is {'callable' if step == '()' else 'not none'} %}}"
            opened += f"{{% set v{depth}_ = {value}{step} %}}"
            closed = "{% endif %}" + closed
            values = [f"v{depth}_"] if step == "()" else [f"v{depth}_", f"{value}['{step[1:]}']"]
        value = values[0]
    return opened + "".join(f"{{% set _ = found_.append(kind_({one})) %}}" for one in values) + closed


def _page(template, body):
    parts = PARTS[template.startswith("pdf/")]
    head = f'{{% import "{parts}" as parts with context %}}{KIND}'
    if template.startswith("pdf/"):
        main = f'<h1>Names</h1><h2>Paths</h2><p><a href="https://names.invalid/?{body}">Kinds</a></p>'
        return f'{{% extends "pdf/base.html" %}}{head}{{% block main %}}{main}{{% endblock %}}'
    return head + body
