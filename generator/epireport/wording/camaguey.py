"""The sentences about the University of Camagüey's daily-increase method."""

from collections.abc import Iterator

from epireport.analyses.camaguey.analysis import INCREASE, INCREASE_PROJECTIONS
from epireport.analyses.camaguey.ipc import Projection
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport
from epireport.wording.messages import gettext, ngettext
from epireport.wording.notes import sentence

IPC_TERM = Phrase("IPC is the mean daily growth of total {measure} over ten days.")
IPD_TERM = Phrase("IPD is the same for deaths.")
LAGGED_TERM = Phrase("Lagged lethality is all deaths over the cases of 14 days before.")
ERROR_TERM = Phrase("Its error is how far plain lethality falls short of it.")
CONTROL_TERM = Phrase("The control signal is slow growth with little such error. It does not mean that few are ill.")
PROJECTION_NOTE = Phrase(
    "The theoretical error is half the interval over its midpoint. The real error is that of the projection made "
    "as many days ago. The interval covers only the mean increase, so outcomes often fall outside it."
)


def explanation(place: PlaceReport) -> Iterator[str]:
    now = place.result(INCREASE)
    yield gettext(
        "This method, from the University of Camagüey, lets each total go on growing at its mean rate of the last "
        "ten days."
    )
    yield from map(_growth, place.result(INCREASE_PROJECTIONS) or ())
    if not now:
        return
    if now.lethality_lagged is not None and now.lethality_error is not None:
        yield gettext(
            "Lagged lethality, all deaths over the cases of 14 days before, is {lagged:percent}; plain lethality "
            "falls short of it by {error:share}.",
            lagged=now.lethality_lagged,
            error=now.lethality_error,
        )
    if now.controlled:
        yield gettext("The method's control signal, slow growth with little such error, is on.")
    elif now.controlled is not None:
        yield gettext("The method's control signal, slow growth with little such error, is off.")


def _growth(projection: Projection) -> str:
    index = gettext("IPD") if projection.measure == "deaths" else gettext("IPC")
    values = {"measure": projection.measure, "increase": projection.increase.mean, "index": index}
    if not projection.target_days:
        return gettext("Total {measure} grow by {increase:fine_share} a day ({index}).", **values)
    return ngettext(
        "Total {measure} grow by {increase:fine_share} a day ({index}), and would reach {total:about} in {count} day.",
        "Total {measure} grow by {increase:fine_share} a day ({index}), and would reach {total:about} in {count} days.",
        projection.target_days,
        total=projection.target,
        **values,
    )


def notes(place: PlaceReport) -> Iterator[str]:
    return (sentence(note) for projection in place.result(INCREASE_PROJECTIONS) or () for note in projection.notes)
