"""What a run is asked to do."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class Options:
    """The flags of `epireport build`. The data come from the demo, else from `file`, else from `config`."""

    file: Path | None = None
    config: Path = Path("epireport.toml")
    demo: bool = False
    day: date | None = None
    preset: str | None = None
    disease: str | None = None
    method: Literal["2020", "2021"] | None = None
    out: Path = Path("site")
    archive: Path = Path("archive")
    cache: Path = Path(".cache")
    copies: Path | None = None
    base_url: str | None = None
    language: str | None = None
    offline: bool = False
    strict: bool = False
    pdf: bool = True
    overwrite: bool = False
    jobs: int | None = None
