"""Remakes all that the release wrote in `fixture/`: python tests/released/remake.py CHECKOUT

CHECKOUT holds commit 8e038ac. Only this script imports internal modules, and they are that commit's. The configs, the
content and the project's own templates are written by hand, and stay.
"""

import dataclasses
import enum
import inspect
import json
import os
import re
import shutil
import sys
import tomllib
from collections import defaultdict, deque
from collections.abc import Mapping
from datetime import UTC, date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import BaseModel

RELEASE = Path(sys.argv[1]).resolve()
os.environ["PYTHONPATH"] = str(RELEASE / "generator")
sys.path[:1] = [os.environ["PYTHONPATH"], str(Path(__file__).parents[1])]

from released import invented, probe, reading, running  # noqa: E402
from released.running import DAY, EARLIER, FIXTURE, PDF  # noqa: E402

BARE = '{% extends "pdf/base.html" %}{% block main %}<h1>Report</h1>{% endblock %}'
UNPROMISED = r"\.epireport|towns/(faulty|silent|young)/chart-(?!new)"
"""The build's own list of files, and charts that exist only while the checks and models treat bad data as they did."""


def main(scratch):
    cache = scratch / "cache"
    copy_templates()
    make_archive(scratch / "earlier", cache)

    project = running.copy(scratch / "plain")
    names = walk(given_to_templates(project, cache))
    record = published(project) | accepted()

    project = running.copy(scratch / "probed")
    probe.install(names, project / "templates")
    text = probe.printed(running.build(project, cache), PDF)
    found = probe.findings(text)
    assert not (unreached := [name for line, name in enumerate(names) if found[line] <= {"undefined"}]), unreached
    lines = [" ".join(name._replace(kinds="|".join(sorted(found[line])))) for line, name in enumerate(names)]
    (FIXTURE / "names.txt").write_text("\n".join(sorted(lines)) + "\n", encoding="utf-8")
    record["pinned"] = probe.pinned(text)
    (FIXTURE / "record.json").write_text(dumped(record) + "\n", encoding="utf-8")


def copy_templates():
    shutil.rmtree(FIXTURE / "templates", ignore_errors=True)
    shutil.copytree(
        RELEASE / "templates", FIXTURE / "templates", ignore=shutil.ignore_patterns("fonts", "*.css", "*.svg")
    )


def make_archive(folder, cache):
    """Two editions, and then revised data. The first has a PDF, which empty templates keep small."""
    shutil.rmtree(FIXTURE / "project/archive", ignore_errors=True)
    project = running.copy(folder)
    for path in (RELEASE / "templates/pdf").glob("*.html"):
        if path.stem not in ("base", "parts"):
            (project / "templates/pdf" / path.name).write_text(BARE)
    for day, flags in zip(EARLIER, ((), ("--no-pdf",)), strict=True):
        invented.write(project / "data", date.fromisoformat(day))
        moment = int(datetime.fromisoformat(day).replace(hour=18, tzinfo=UTC).timestamp())
        running.build(project, cache, *flags, day=day, SOURCE_DATE_EPOCH=str(moment))
    shutil.copytree(project / "archive", FIXTURE / "project/archive", ignore=shutil.ignore_patterns(".*"))
    invented.write(FIXTURE / "project/data", date.fromisoformat(DAY), revised=True)


def given_to_templates(project, cache):
    """Builds the project, and gives every value of each name, by template."""
    from epireport.publish.theme import Theme

    from epireport.build import build
    from epireport.options import Options

    given, render = defaultdict(lambda: defaultdict(list)), Theme.render

    def noting(theme, template, **values):
        for name, value in values.items():
            given[template][name].append(value)
        return render(theme, template, **values)

    Theme.render = noting
    folders = {"out": project / "site", "archive": project / "archive", "cache": cache}
    day = date.fromisoformat(DAY)
    build(Options(config=project / "epireport.toml", day=day, offline=True, jobs=1, **folders), day)
    return given


def walk(given):
    """For each attribute of each class, the shortest path on which it has a value."""
    first = ("dashboard.html", "place.html", "section.html")
    order = [*first, *sorted(given.keys() - first, key=lambda template: ("/" in template, template))]
    queue = deque(
        (template, name, (template, name), values, ()) for template in order for name, values in given[template].items()
    )
    best, seen = {}, {}
    while queue:
        template, path, key, values, above = queue.popleft()
        worth = max(map(_worth, values))
        if key not in best or worth > best[key][0]:
            best[key] = worth, probe.Name(template, path, "", key[0] if key[0] != template else "-")
        owner, tail = key
        steps = {
            "[*]": [item for value in values if _is_list(value) for item in value],
            "{*}": [item for value in values if isinstance(value, Mapping) for item in value.values()],
            "()": [value() for value in values if _takes_nothing(value)],
        }
        queue += ((template, path + step, (owner, tail + step), items, above) for step, items in steps.items() if items)
        classes = defaultdict(dict)
        for value in filter(_is_ours, values):
            classes[value if inspect.ismodule(value) else type(value)][id(value)] = value
        for kind, objects in classes.items():
            if kind not in above and objects.keys() - seen.keys():
                seen |= objects
                for name in _attributes(kind):
                    held = [getattr(value, name) for value in objects.values()]
                    queue.append((template, f"{path}.{name}", (_label(kind), name), held, (*above, kind)))
    names = [name for _, name in best.values()]
    names += [probe.Name("dashboard.html", f"|{name}", "", "-") for name in ("day", "short_day", "unbroken")]
    for template, parts in zip(("dashboard.html", "pdf/cover.html"), probe.PARTS, strict=True):
        macros = re.findall(r"{% macro (\w+)", (RELEASE / "templates" / parts).read_text(encoding="utf-8"))
        names += [probe.Name(template, path, "", "-") for path in ("version", *(f"parts.{name}" for name in macros))]
    return names


def _worth(value):
    return 0 if value is None else 1 if isinstance(value, tuple | list | Mapping) and not value else 2


def _is_list(value):
    return isinstance(value, tuple | list | set | frozenset) and not hasattr(value, "_fields")


def _is_ours(value):
    return (value.__name__ if inspect.ismodule(value) else type(value).__module__).startswith("epireport.")


def _takes_nothing(value):
    if not inspect.ismethod(value):
        return False
    return all(one.default is not one.empty for one in inspect.signature(value).parameters.values())


def _label(kind):
    return (
        kind.__name__.rpartition(".")[2]
        if inspect.ismodule(kind)
        else f"{kind.__module__.rpartition('.')[2]}.{kind.__name__}"
    )


def _attributes(kind):
    if inspect.ismodule(kind):
        own = {name for name, value in vars(kind).items() if getattr(value, "__module__", None) == kind.__name__}
        names = (own | {name for name in vars(kind) if name.isupper()}) - {"T"}
    else:
        names = {name for base in kind.__mro__ if base.__module__.startswith("epireport.") for name in vars(base)}
        if dataclasses.is_dataclass(kind):
            names |= {field.name for field in dataclasses.fields(kind)}
        elif issubclass(kind, BaseModel):
            names = {name for name in names if not name.startswith("model_")} | set(kind.model_fields)
        elif issubclass(kind, enum.Enum):
            names = names - set(kind.__members__) | {"name", "value"}
    return sorted(name for name in names if not name.startswith("_"))


def published(project):
    site = project / "site"
    addresses = sorted(path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file())
    addresses = [name for name in addresses if not re.match(UNPROMISED, name)]
    outputs = running.run_many(project, [command.split() for command in running.TABLE_COMMANDS])
    assert not any(status for status, _, _ in outputs), outputs
    scores = running.rows(site / "data/scores.csv")
    return {
        "addresses": {
            name: ",".join(running.rows(site / name)[0]) if name.endswith(".csv") else "" for name in addresses
        },
        "outputs": {
            command: out.splitlines()[0] for command, (_, out, _) in zip(running.TABLE_COMMANDS, outputs, strict=True)
        },
        "scored": sorted({",".join(row[:5]) for row in scores if row[1] == "published"}),
        "post": reading.post(site),
        "drawings": reading.drawings(site),
        "parameters": {name: reading.parameters(name) for name in reading.FUNCTIONS},
        "columns": {name: reading.columns(name) for name in reading.FUNCTIONS},
    }


def accepted():
    import typer
    from epireport.forecast.registry import MODELS
    from epireport.sources import spec

    from epireport import config
    from epireport.places import GROUPS

    keys = tomllib.loads((FIXTURE / "every-key.toml").read_text(encoding="utf-8"))
    source = keys["section"][0]["sources"][1]
    source = source | keys["section"][0]["sources"][0]
    for model, table in (
        (config.Config, keys),
        (config.Section, keys["section"][0]),
        (config.ArchiveSettings, keys["archive"]),
        (config.IndicatorSettings, keys["indicators"]),
        (config.ForecastSettings, keys["forecast"]),
        (spec.Source, source),
        (spec.Choice, source["choices"][0]),
        (spec.Omission, source["omit"][0]),
    ):
        assert set(table) == {field.alias or name for name, field in model.model_fields.items()}, model

    from epireport.cli import app

    return {
        "commands": dict(_commands(typer.main.get_command(app), ())),
        "presets": spec.preset_names(),
        "roles": list(spec.ROLES),
        "groups": list(GROUPS),
        "models": list(MODELS),
    }


def _commands(command, words):
    """Each command's flags. One that takes a value ends in `=`."""
    options = [one for one in command.params if one.param_type_name == "option"]
    yield " ".join(words), [flag + ("" if one.is_flag else "=") for one in options for flag in one.opts]
    for name, below in getattr(command, "commands", {}).items():
        yield from _commands(below, (*words, name))


def dumped(value, depth=0):
    """JSON with a line for each entry of a table."""
    if not isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    entries = (f"{' ' * (depth + 1)}{dumped(key)}: {dumped(item, depth + 1)}" for key, item in value.items())
    return "{\n" + ",\n".join(entries) + f"\n{' ' * depth}}}"


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
