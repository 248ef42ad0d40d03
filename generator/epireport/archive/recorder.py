"""What a build takes from the archive and leaves in it."""

import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path

from epireport.archive.manifest import FORECASTS, INDICATORS
from epireport.archive.store import Archive, Edition, Input
from epireport.publication import Publication, fixed_time
from epireport.report.gather import Project


@dataclass(frozen=True)
class EditionRecorder:
    folder: Path | None
    """None for a demo, which neither reads nor enters an archive."""
    overwrite: bool = False

    def editions(self, day: date) -> list[Edition]:
        """All editions, once it is clear that one of `day` may be stored."""
        if not self.folder:
            return []
        archive = Archive(self.folder)
        archive.check_writable(day, self.overwrite)
        return archive.editions()

    def keep(self, project: Project, publication: Publication, data: Mapping[str, bytes], pdf: Path) -> Edition | None:
        """Store the edition. `pdf` is its PDF's place on the site, where a PDF that still holds is put back."""
        if not self.folder:
            return None
        edition = Archive(self.folder).store(
            project.day,
            title=project.config.title,
            headline=publication.headline,
            files={name: data[f"data/{name}"] for name in (INDICATORS, FORECASTS)} | publication.content.frozen,
            pdf=pdf if publication.has_pdf else None,
            inputs=list(_inputs(project)),
            config_text=project.config_text,
            built=fixed_time() or datetime.now(UTC).replace(microsecond=0),
            overwrite=self.overwrite,
        )
        if edition.pdf and not publication.has_pdf:
            shutil.copyfile(edition.pdf, pdf)
        return edition


def _inputs(project: Project) -> Iterator[Input]:
    for inputs in project.sections:
        for position, loaded in enumerate(inputs.sources):
            copy = loaded.file
            if copy.path and loaded.feed:
                yield Input(
                    path=copy.path,
                    section=inputs.section.id,
                    position=position,
                    url=copy.url,
                    sha256=copy.sha256,
                    fetched=copy.fetched,
                    redistribute=loaded.source.redistribute,
                )
