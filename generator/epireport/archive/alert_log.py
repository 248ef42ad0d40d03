"""`alerts.json`: what an edition leaves for the next, so that it can tell new alerts and carry the feed on."""

from datetime import date

from pydantic import BaseModel, ValidationError

from epireport.archive.edition import Edition
from epireport.archive.manifest import damaged

ALERT_LOG = "alerts.json"


class AlertEntry(BaseModel, frozen=True):
    """An alert as it was first published."""

    key: str
    """It names the series and the kind of alert. With `day`, it is unique and never changes."""
    day: date
    title: str
    text: str
    path: str
    english: str
    """The title and the text, for the operator."""


class AlertLog(BaseModel, frozen=True):
    standing: dict[str, date] = {}
    """The key of each of the edition's alerts, with the last day that it covers."""
    entries: tuple[AlertEntry, ...] = ()
    """The feed, with the newest first."""

    @staticmethod
    def of(edition: Edition | None) -> "AlertLog":
        """An edition without the file had no alerts, or is from a release that had none."""
        if not edition or not edition.has(ALERT_LOG):
            return AlertLog()
        try:
            return AlertLog.model_validate_json(edition.read(ALERT_LOG))
        except ValidationError:
            raise damaged(edition.root / edition.blob(ALERT_LOG).path, "cannot be read as a list of alerts") from None

    def new_on(self, day: date) -> list[AlertEntry]:
        return [entry for entry in self.entries if entry.day == day]

    def files(self) -> dict[str, bytes]:
        """What the edition stores, which is nothing until there has been an alert."""
        return {ALERT_LOG: self.model_dump_json().encode()} if self.entries or self.standing else {}
