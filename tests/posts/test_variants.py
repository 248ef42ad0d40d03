import math


def test_the_numbers_of_a_fit_are_those_that_made_the_samples(study):
    calls = ['"advantage", "delta", "ES"', '"advantage", "Delta", ["ES", "FR"], "Alpha"', '"half", "Delta", "ES"']
    html = study.html("; ".join(f"{{{{ variant_number({call}) }}}}" for call in calls))
    assert html == f"<p>{math.expm1(0.5):.0%}; {math.expm1(0.5):.0%}; 11 April 2021</p>"


def test_a_joint_fit_names_the_places_that_it_leaves_out(study):
    (figure,) = study.post('{{ variant_fit("Delta", ["ES", "FR", "IT"], against="Alpha") }}').body.figures
    assert {row[0] for row in figure.rows[1:]} == {"All together", "Spain", "France"}
    assert figure.note.endswith("Italy.")


def test_the_simulation_stands_alone_or_under_a_places_fit(study):
    call = '{{{{ variant_simulation("Delta", "2021-03-01", 0.01, 0.4, 0.6{}) }}}}'
    alone, under = study.post(f"{call.format('')}\n\n{call.format(', place=' + repr('ES'))}").body.figures
    assert "27 April 2021" in alone.summary  # ln 99 / (ln 1.5 / 5) is 57 days
    assert {"Simulated", "Fit", "Samples"} <= {trace.name for trace in under.traces}


def test_cases_and_rho_are_split_by_variant(study):
    cases, rho = study.post('{{ variant_cases("Delta", "FR") }}\n\n{{ variant_rho("Delta", "FR") }}').body.figures
    last = [{trace.name: trace.y[-1] for trace in figure.traces} for figure in (cases, rho)]
    assert round(last[0]["Delta"] + last[0]["Other variants"], 3) == 50
    assert last[1]["Other variants"] < 1 < last[1]["Delta"]


def test_too_few_sequences_do_not_stop_the_build(study):
    assert "Not shown. Italy: There are too few sequences" in study.html('{{ variant_fit("Delta", "IT") }}')
    assert "line 1" in study.content.warnings[0]
    assert study.content.frozen == {}
