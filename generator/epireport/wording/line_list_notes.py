"""The sentences for the notes on counts from a line list, by their codes."""

from epireport.model.phrase import Phrase, PluralPhrase

PHRASES: dict[str, Phrase | PluralPhrase] = {
    "dated_by_onset": Phrase(
        "Cases are counted by the date of onset of their illness. The latest counts will rise as more are reported."
    ),
    "dated_by_date": Phrase("Cases are counted by the date that the list of cases gives for each."),
    "dated_by_specimen": Phrase("Cases are counted by the date on which their sample was taken."),
    "dated_by_diagnosis": Phrase("Cases are counted by their date of diagnosis."),
    "dated_by_consultation": Phrase("Cases are counted by the date on which they were first seen."),
    "dated_by_admission": Phrase("Cases are counted by their date of admission to hospital."),
    "dated_by_report": Phrase("Cases are counted by the date on which they were reported."),
    "dated_by_death": Phrase("Deaths are counted by the date of death."),
    "deaths_dated_by_case": Phrase("Each death is counted on the date of its case, and not on the day of death."),
    "undated": PluralPhrase(
        "{count} {measure:counted} has no such date. It counts in the total, but on no day.",
        "{count} {measure:counted} have no such date. They count in the total, but on no day.",
    ),
}
