from dataclasses import replace

from alerting import alerts_of
from analysing import analyse
from builders import place, weekly
from epireport.analyses.alerts.analysis import ALERTS
from epireport.wording.alerts import place_notes


def test_weeks_without_a_case_are_given_no_average_above_zero():
    zeros = weekly([0] * 40)
    (note,) = place_notes(replace(analyse(place(zeros)), results={ALERTS.name: alerts_of(zeros)}))
    assert note.endswith("against few or none before.")
