from epireport.analyses.biocomsc.risk import degree, risk


def test_risk_steps_up_at_30_70_and_100():
    assert [risk(epg) for epg in (0, 29.9, 30, 69.9, 70, 99.9, 100)] == [
        *["low"] * 2,
        *["moderate"] * 2,
        *["moderate-high"] * 2,
        "high",
    ]


def test_degrees_follow_the_table_of_the_2021_report():
    assert [degree(rate) for rate in (0, 0.05, 0.3, 1, 1.5, 2.5, 4, 6, 10, 15)] == list(range(10))
    assert (degree(14), degree(14.01)) == (8, 9)
