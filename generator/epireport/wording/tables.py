"""The sentences that explain a section's general tables, their columns and their marks."""

from epireport.model.phrase import Phrase
from epireport.wording.periods import ByPeriod

INCIDENCE = Phrase("A₁₄ counts the {measure} of the last 14 days per 100,000 people.")
TREND = ByPeriod(
    Phrase("The trend is over two or more weeks, so it can differ from last week's change."),
    Phrase("The trend is over two or more months, so it can differ from last month's change."),
    Phrase("The trend is over two or more weeks or months, so it can differ from the last change."),
)
LEVEL = ByPeriod(
    Phrase("The level sets last week against the place's thresholds or its own past."),
    Phrase("The level sets last month against the place's thresholds or its own past."),
    Phrase("The level sets the last week or month against the place's thresholds or its own past."),
)
MEAN = Phrase("Daily figures are averaged over the week.")
LETHALITY = Phrase("Lethality is all deaths over all cases.")
CFR = Phrase("The case fatality rate, CFR, is 14 days of deaths over the cases of three weeks before.")
TOTALS = Phrase("Totals run from the start of each source's data.")
SHADES = Phrase("Darker cells are higher within their column.")
FEW = Phrase("Rests on small counts.")
DISTORTED = ByPeriod(
    Phrase("A backlog, a correction or missing reports distort one of the last two weeks."),
    Phrase("A backlog, a correction or missing reports distort one of the last two months."),
    Phrase("A backlog, a correction or missing reports distort one of the last two weeks or months."),
)
ESTIMATES = Phrase("The last 7 days are as reported. An estimate beside them allows for faults in the reports.")
ESTIMATED_CHANGE = Phrase("An estimated change is between the estimates of both weeks.")
ESTIMATED_DEGREE = Phrase("An estimated degree counts last week's late reports or missing days at their estimate.")
OTHER_PROJECTIONS = Phrase(
    "Two simple methods from 2020: UBrisk, from the University of Barcelona, and the daily increase, from the "
    "University of Camagüey. For decisions, use the forecast above."
)
