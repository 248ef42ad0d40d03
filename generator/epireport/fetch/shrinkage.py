"""Whether a download holds less history than the copy that it would replace."""

from datetime import date
from pathlib import Path

from epireport.model.notes import Note
from epireport.read.feed import Feed

TOLERANCE = 0.02
"""A publisher's ordinary revisions may remove this share of the figures or of the places."""
SPAN_TOLERANCE = 7
"""A feed that keeps a moving window may get shorter by this many days."""


def shrinkage(old: Feed, new: Feed, fetched: date) -> Note | None:
    """Say what was lost, if anything: 1,000 figures that become 985 pass, and 975 do not.

    Days after `fetched`, the date of the old copy, were mistakes in it, so their removal is no loss.
    """
    last = min(old.last_day, fetched)
    if new.last_day < last:
        return Note("ends_earlier", now=new.last_day, before=last)
    if len(new.place_ids) < len(old.place_ids) * (1 - TOLERANCE):
        return Note("fewer_places", now=len(new.place_ids), before=len(old.place_ids))
    if new.size < old.size * (1 - TOLERANCE):
        return Note("fewer_figures", now=new.size, before=old.size)
    shorter = (last - old.first_day).days - (new.last_day - new.first_day).days
    if new.size < old.size and shorter > SPAN_TOLERANCE:
        return Note("starts_later", now=new.first_day, before=old.first_day)
    return None


def stops_mid_line(old: Path, new: Path, framed: bool) -> bool:
    """Tell whether a text file that used to end with a line break seems cut, which could turn a count of 123
    into 12.
    """
    suspect = not framed or new.stat().st_size < old.stat().st_size
    return suspect and _ends_line(old) is True and _ends_line(new) is False


def _ends_line(path: Path) -> bool | None:
    """Tell whether a file ends with a line break, or return None if it is not plain text."""
    with path.open("rb") as file:
        if b"\0" in file.read(4096):
            return None
        file.seek(-1, 2)
        return file.read(1) in b"\r\n"
