"""What the chosen BIOCOMSC report does where other analyses, and charts, have a choice."""

from dataclasses import dataclass

from epireport.analyses.analysis import Analysis
from epireport.analyses.biocomsc.settings import Method
from epireport.analyses.biocomsc.spread import rho7
from epireport.analyses.settings import Settings
from epireport.model.arrays import Floats
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.series import Series


@dataclass(frozen=True)
class Conventions:
    method: Method

    @property
    def lags_lethality(self) -> bool:
        """Whether lethality is drawn beside lagged lethality, and not beside the CFR."""
        return self.method == "2020"

    def rho7(self, series: Series) -> Floats:
        """ρ7 over time, as the section's own is worked out."""
        return rho7(series, self.method)


def method_in_force(settings: Settings) -> Note:
    """The note that opens the list of settings on the methods page."""
    return Note("method_in_force", year=settings.method)


CONVENTIONS: Analysis[None, Conventions] = Analysis(
    "conventions",
    Phrase("Conventions of the BIOCOMSC reports"),
    for_section=lambda places, section: Conventions(section.settings.method),
    notes={"method_in_force": Phrase("This report uses **method {year}**.")},
)
