"""The whole PDF."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from epireport.cache import Cache
from epireport.charts.render import Pictures
from epireport.progress import Advance, unseen
from epireport.publish.pdf.binding import bind, bookmarks
from epireport.publish.pdf.chapters import Chapters
from epireport.publish.pdf.part import Pages, Part
from epireport.publish.publication import Publication
from epireport.publish.theme import Theme


def write_pdf(
    publication: Publication, theme: Theme, pictures: Pictures, target: Path, advance: Advance = unseen
) -> None:
    chapters = Chapters(publication, theme, pictures)
    makers = [chapters.cover, *chapters.body]
    cover, *body = _laid_out((make() for make in makers), pictures, lambda done: advance(done, len(makers) + 1))
    entries = list(bookmarks(body))
    length = 1
    while True:  # the contents' own length shifts the pages that they list
        shifted = [each._replace(page=each.page + cover.count + length) for each in entries]
        (contents,) = _laid_out([chapters.contents(shifted)], pictures)
        if contents.count == length:
            break
        length = contents.count
    bind([cover, contents, *body], publication, target)
    advance(len(makers) + 1, len(makers) + 1)


def _laid_out(
    parts: Iterable[Part], pictures: Pictures, advance: Callable[[int], None] = lambda done: None
) -> list[Pages]:
    """Cached parts are read here, so a rebuild starts no process."""
    found: list[bytes | None] = []

    def missing() -> Iterator[Part]:
        for part in parts:
            found.append(pictures.store.get(part.key))
            if found[-1] is None:
                yield part

    for data in pictures.workers.map(partial(_lay_out, pictures.store), missing()):
        index = found.index(None)
        found[index] = data
        advance(index + 1)
    return [Pages.unpacked(data) for data in found if data]


def _lay_out(store: Cache, part: Part) -> bytes:
    from epireport.publish.pdf.layout import lay_out

    store.put(part.key, data := lay_out(part).packed())
    return data
