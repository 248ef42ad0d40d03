"""The three ways to start a report: a config, one file, or the demo."""

from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

import tomli_w

from epireport.analyses.settings import Method
from epireport.config import Config, Section, load, read_text, validated
from epireport.fetch.download import Progress
from epireport.fetch.obtain import DownloadSession, SourceFile, obtain
from epireport.model.series import PlaceData
from epireport.options import Options
from epireport.read import demo
from epireport.read.source import Source
from epireport.report.inputs import FILE_SECTION, Inputs, LoadedSource, default_day, future_dates


@dataclass(frozen=True)
class Project:
    """A config with its data read."""

    config: Config
    config_text: str
    """TOML that gives this config, for the archive."""
    sections: tuple[Inputs, ...]
    day: date
    """The edition's date."""
    warnings: tuple[str, ...] = ()
    simulated: bool = False

    @property
    def files(self) -> list[SourceFile]:
        """The file of every source of every section."""
        return [loaded.file for inputs in self.sections for loaded in inputs.sources]


@dataclass(frozen=True)
class Access:
    """How sources are reached."""

    today: date
    cache: Path
    offline: bool = False
    copies: Path | None = None
    progress: Progress | None = None


def gather(options: Options, today: date, progress: Progress | None = None) -> Project:
    """Fetch and read what the options name."""
    access = Access(today, options.cache, options.offline, options.copies, progress)
    if options.demo:
        project = from_demo(options.day)
    elif options.file:
        project = from_file(
            options.file, options.day, access, options.preset, options.disease, options.method or "2021"
        )
    else:
        project = from_config(options.config, options.day, access)
    if options.base_url:
        keys = {"base_url": options.base_url, "section": project.config.sections}
        address = validated(keys, "--base-url").base_url
        return replace(project, config=project.config.model_copy(update={"base_url": address}))
    return project


def from_config(path: Path, day: date | None, access: Access) -> Project:
    config = load(path)
    sections = _obtained(config, access)
    return Project(config, read_text(path), sections, day or access.today, _future_dates(sections, access.today))


def from_file(
    path: Path,
    day: date | None,
    access: Access,
    preset: str | None = None,
    disease: str | None = None,
    method: Method = "2021",
) -> Project:
    source = {"path": str(path)} | ({"preset": preset} if preset else {})
    section = {"id": FILE_SECTION, "title": "All places", "sources": [source]} | (
        {"disease": disease} if disease else {}
    )
    keys = {"method": method, "section": [section]}
    config = validated(keys, str(path))
    sections = _obtained(config, access)
    feed = sections[0].sources[0].file.feed
    assert feed  # a local file is read, or raises
    source["path"] = path.name  # the archive is public, and the user's folders are not
    day = day or default_day(feed, access.today, path)
    return Project(config, tomli_w.dumps(keys), sections, day, _future_dates(sections, access.today))


def from_demo(day: date | None) -> Project:
    source = Source(name=demo.SOURCE, credit="A seeded simulation that describes no real outbreak")
    titles = {"countries": "Simulated countries", "regions": "Simulated Belgium by province"}
    sections = tuple(
        Inputs(
            Section(id=id, title=titles[id], total=True, sources=(source,)),
            (LoadedSource(source, SourceFile(), _Held(data)),),
        )
        for id, data in demo.outbreak().items()
    )
    config = Config(title="A simulated outbreak", section=tuple(each.section for each in sections))
    return Project(config, "", sections, day or demo.DEMO_DATE, simulated=True)


@dataclass
class _Held:
    """A feed over places that are already in memory."""

    places: list[PlaceData]
    vintages: tuple[date, ...] = ()

    def at(self, day: date) -> list[PlaceData]:
        return [data.until(day) for data in self.places]


def _obtained(config: Config, access: Access) -> tuple[Inputs, ...]:
    session = DownloadSession()
    supplies: dict[str, LoadedSource] = {}

    def supply(source: Source) -> LoadedSource:
        if (key := source.model_dump_json()) not in supplies:
            copy = obtain(
                source,
                base=config.base,
                cache=access.cache / "downloads",
                offline=access.offline,
                copies=access.copies,
                today=access.today,
                progress=access.progress,
                session=session,
            )
            supplies[key] = LoadedSource(source, copy, copy.feed)
        return supplies[key]

    return tuple(
        Inputs(section, tuple(supply(source.resolved(section.disease)) for source in section.sources))
        for section in config.sections
    )


def _future_dates(sections: tuple[Inputs, ...], today: date) -> tuple[str, ...]:
    copies = (loaded.file for inputs in sections for loaded in inputs.sources)
    found = (future_dates(copy.feed, today, copy.url or copy.path) for copy in copies if copy.feed)
    return tuple(dict.fromkeys(warning for each in found for warning in each))
