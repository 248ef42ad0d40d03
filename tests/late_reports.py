"""A report that is built day after day, in process, on a feed that fills in late."""

from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path

from epireport.archive.history import with_histories
from epireport.archive.recorder import EditionRecorder
from epireport.options import Options
from epireport.report.gather import gather

START = date(2024, 2, 5)
KNOWN = (0.25, 0.45, 0.6, 0.7, 0.8, 0.9, 0.95)
"""The share of a day's cases that is known on the next day, on the one after, and so on."""


def day(number):
    return START + timedelta(days=number)


def late_table(edition, places=("North",), final=200, days=60):
    """Every day ends up with the same number of cases."""
    lines = ["place,date,cases"]
    for place in places:
        for age in range((edition - START).days + days):
            count = round(final * (KNOWN[age] if age < len(KNOWN) else 1))
            lines.append(f"{place},{edition - timedelta(days=age + 1)},{count}")
    return "\n".join(lines) + "\n"


@dataclass
class Daily:
    """A project with one section, `area`. Its builds recall and record as real ones do, and write no site."""

    folder: Path
    source: str = 'path = "feed.csv"'
    section: str = 'disease = "flu"'
    flags: dict = field(default_factory=dict)

    @property
    def archive(self):
        return self.folder / "archive"

    def options(self, edition):
        config = self.folder / "epireport.toml"
        config.write_text(
            f'[[section]]\nid = "area"\ntitle = "Area"\n{self.section}\nsources = [{{ {self.source} }}]\n'
        )
        return Options(config=config, day=edition, archive=self.archive, cache=self.folder / "cache", **self.flags)

    def publish(self, table, name="feed.csv"):
        self.folder.mkdir(exist_ok=True)
        (self.folder / name).write_text(table)

    def project(self, edition, today=None, remember=True):
        project = gather(self.options(edition), today or edition)
        editions = EditionRecorder(self.archive, overwrite=True).editions(edition)
        return with_histories(project, editions, today or edition) if remember else project

    def build(self, edition, today=None, remember=True):
        """Without `remember`, the edition is stored as the first release stored it."""
        project, built = self.project(edition, today, remember), datetime.combine(today or edition, time(6), UTC)
        EditionRecorder(self.archive, overwrite=True).record(
            project, headline="H", files={}, pdf=self.folder / "none.pdf", has_pdf=False, built=built
        )
        return project

    def run(self, numbers, remember=True, **keys):
        for number in numbers:
            self.publish(late_table(day(number), **keys))
            project = self.build(day(number), remember=remember)
        return project


def release_days(project, position=0):
    """The days of a source's releases, as numbers."""
    remembered = project.sections[0].sources[position].remembered
    return [(released - START).days for released in remembered.history.days] if remembered else []


def last_values(project, number, place="north"):
    """The last two figures that the release of a day is remembered to have had."""
    (remembered,) = project.sections[0].remembered
    places = {data.place.id: data for data in remembered.as_it_stood(day(number))}
    return places[place].series["cases"].values[-2:].tolist()
