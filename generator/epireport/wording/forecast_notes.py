"""The sentences for the notes that `forecast` gives, by their codes."""

from epireport.model.phrase import Phrase, PluralPhrase

PHRASES: dict[str, Phrase | PluralPhrase] = {
    "not_forecast": Phrase("There is no forecast of {measure}."),
    "not_reported": Phrase("No {measure} are reported."),
    "too_few_figures": PluralPhrase(
        "A forecast needs at least {count} reported figure.", "A forecast needs at least {count} reported figures."
    ),
    "few_earlier_figures": Phrase("There are few earlier figures to learn from, so the range is wide."),
    "few_figures_of_data": PluralPhrase(
        "There is only {count} figure so far, so the range is wide and rests on other outbreaks.",
        "There are only {count} figures so far, so the range is wide and rests on other outbreaks.",
    ),
    "season_unknown": Phrase(
        "With under two earlier years to compare, the forecast knows little of the yearly season."
    ),
    "only_zeros": Phrase("Every figure so far is zero, so the forecast cannot say how large a rise might be."),
    "under_a_week": Phrase("A forecast needs at least a week of data since reports began or resumed."),
    "few_past_errors": Phrase("There are few earlier weeks to learn from, so the range is wide."),
    "few_days_of_data": PluralPhrase(
        "There is only {count} day of continuous data, so the range is wide and rests on other outbreaks.",
        "There are only {count} days of continuous data, so the range is wide and rests on other outbreaks.",
    ),
    "few_weeks_of_data": PluralPhrase(
        "There is only {count} week of continuous data, so the range is wide and rests on other outbreaks.",
        "There are only {count} weeks of continuous data, so the range is wide and rests on other outbreaks.",
    ),
    "few_to_forecast": Phrase(
        "The counts are so small that chance matters a lot, and the range is wide for their size."
    ),
    "rare_reports": Phrase("Figures come only once or twice a week, so a change shows late and the range is wider."),
    "starts_from_estimate": Phrase(
        "The last week seems to hold a backlog, a correction or a missed report. The forecast starts from an "
        "estimate of {estimate:about} for that week."
    ),
    "first_reports": Phrase(
        "First reports here have held about {share:whole_share} of the final count, and the forecast allows for that."
    ),
}
