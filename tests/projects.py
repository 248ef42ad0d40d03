"""Small projects made of tables with known answers."""

import csv
from datetime import date, timedelta

from epireport.data_warnings import require_data
from epireport.options import Options
from epireport.report.compile import compile_report
from epireport.report.gather import gather
from epireport.report.value import Past

END = date(2024, 3, 30)
TODAY = date(2024, 4, 1)


def flat(count, days=70):
    return [count] * days


def growing(last, weekly, days=70):
    """Daily counts that end at `last`, and are multiplied by `weekly` each week."""
    return [round(last * weekly ** ((day - days + 1) / 7)) for day in range(days)]


def rows(place, cases, end=END, step=1, **others):
    """Lines of a table. A column that is not a list is the same on every day."""
    for index, count in enumerate(cases):
        more = {name: value[index] if isinstance(value, list) else value for name, value in others.items()}
        yield {"place": place, "date": end - timedelta(days=step * (len(cases) - 1 - index)), "cases": count, **more}


def write_table(path, *places):
    lines = [line for place in places for line in place]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for line in lines for key in line)))
        writer.writeheader()
        writer.writerows(lines)
    return path


def write_project(folder, *places, top="", section=""):
    """A config with one section, `area`, over one table."""
    write_table(folder / "table.csv", *places)
    config = folder / "epireport.toml"
    text = f'{top}\n[[section]]\nid = "area"\ntitle = "The area"\nsources = [{{ path = "table.csv" }}]\n{section}\n'
    config.write_text(text, encoding="utf-8")
    return config


def report_of(folder, *places, day=END, past=None, **keys):
    options = Options(config=write_project(folder, *places, **keys), day=day, cache=folder / "cache")
    project = gather(options, TODAY)
    report = compile_report(project, past or Past())
    require_data(project, report.sections)
    return report


def section_of(folder, *places, **keys):
    return report_of(folder, *places, **keys).sections[0]


def by_id(section):
    return {report.place.id: report for report in section.everyone}
