"""What all stages know of line lists, which have a row for each person."""

ONSET = "onset"
REPORTED = "report"
DEATH = "death"
CASE_DATES = (ONSET, "date", "specimen", "diagnosis", "consultation", "admission", REPORTED)
"""A case is placed in time by one of these, the best first. "date" is one that the list does not explain."""
DATES = (*CASE_DATES, DEATH)
UNKNOWN_PLACE = "unknown"
"""This is the id of the place that holds the cases without one. It has no people of its own."""
MIN_CELL = 5
"""By default, a line list's figures by group are withheld below this."""
