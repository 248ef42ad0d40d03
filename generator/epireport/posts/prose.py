"""A finished text, which the site and the PDF each fill with their own charts and tables."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup, escape

from epireport.charts.figure import Figure
from epireport.views.blocks import Table


class Heading(NamedTuple):
    level: int
    id: str
    text: str


class Address(NamedTuple):
    """The value of a link or an image's source, from the site's root."""

    path: str


Part = str | Address | Figure | Table
"""A string is safe HTML."""


@dataclass(frozen=True, eq=False)
class Prose:
    parts: tuple[Part, ...] = ()
    headings: tuple[Heading, ...] = ()
    opening: str = ""
    """The first paragraph, as plain text."""

    def __bool__(self) -> bool:
        return bool(self.parts)

    @property
    def figures(self) -> tuple[Figure, ...]:
        return tuple(part for part in self.parts if isinstance(part, Figure))

    def html(self, root: str, show: Callable[[Figure | Table], str]) -> Markup:
        """`root` leads from the page to the site's root, and `show` gives the HTML of a chart or a table."""

        def written(part: Part) -> str:
            if isinstance(part, Address):
                return escape(root + part.path)
            return part if isinstance(part, str) else show(part)

        return Markup("".join(map(written, self.parts)))
