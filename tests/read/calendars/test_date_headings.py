import pytest

from epireport.read.headings import role_of


@pytest.mark.parametrize(
    ("role", "headings"),
    [
        ("start", ["week_start_date", "data_iniSE", "Fecha de inicio", "Date de début", "Wochenbeginn", "startdate"]),
        ("end", ["Week ending", "calendar_end_date", "weekendingdate", "Fin de semaine", "Data final", "Enddatum"]),
        ("week", ["epiweek", "MMWR WEEK", "SE", "Semana epidemiológica", "Kalenderwoche", "N° de semaine", "Week No."]),
        ("month", ["Month", "year_month", "Mês", "Meldemonat"]),
        ("year", ["epi_year", "Current MMWR Year", "Año", "Meldejahr", "Season"]),
        ("date", ["time_value", "periodid", "Période", "Fecha de notificación"]),
    ],
)
def test_headings_about_time_are_known_in_five_languages(role, headings):
    assert [role_of(heading)[0] for heading in headings] == [role] * len(headings)


@pytest.mark.parametrize("heading", ["weekday", "Previous week", "sede", "Age in months", "notif_accum_year"])
def test_a_heading_with_any_other_word_is_not_one_of_them(heading):
    assert (role_of(heading) or [""])[0] not in ("start", "end", "week", "month", "year", "date")
