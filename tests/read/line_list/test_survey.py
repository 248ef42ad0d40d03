import pytest

from epireport.read.line_list.feed import ListFeed
from line_lists import listing
from tables import answered, feed_of, figures_of, places_of, refusal

DAYS = [13, 13, 14, 16, 16, 17]
COUNTED = {"2026-03-13": 2, "2026-03-14": 1, "2026-03-15": 0, "2026-03-16": 2, "2026-03-17": 1}


def table(header, row):
    rows = [row.format(n=n + 1, day=day, age=21 + 7 * n, twice=2 * n + 2) for n, day in enumerate(DAYS)]
    return "\n".join([header, *rows]) + "\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("id,date,district,age,cases", "K{n},2026-03-{day},Hill,{age},1"),
        ("Case,Date,District,Age", "{n},2026-03-{day},Hill,{age}"),
        ("Measles cases\n\nName,DOB,Date of rash onset,County", "Ann {n},2001-01-0{n},2026-03-{day},Hill"),
        ("Nombre;Edad;Sexo;Fecha de inicio de síntomas;Distrito", "Ana {n};{age};F;{day}/03/2026;Hill"),
        ("Nom;Âge;Sexe;Date de début des symptômes;District", "Anne {n};{age};F;{day}/03/2026;Hill"),
        ("NU_NOTIFIC,DT_SIN_PRI,NU_IDADE_N,CS_SEXO,Município de residência", "7{n},2026-03-{day},40{age},F,Hill"),
        ("Fallnummer;Erkrankungsbeginn;Alter;Geschlecht;Landkreis", "A{n};{day}.03.2026;{age};w;Hill"),
        ("id,date_onset,district,sex,hospital,icu,temp", "K{n},2026-03-{day},Hill,f,1,0,3{n}.5"),
        ("onset,district,sex,outcome", "2026-03-{day},Hill,f,recovered"),
    ],
)
def test_a_list_is_recognised_and_its_rows_are_counted(header, row):
    assert figures_of(table(header, row)) == {"hill": COUNTED}


@pytest.mark.parametrize(
    "text",
    [
        "place,date,cases\nHill,2026-03-13,1\nHill,2026-03-14,2\nHill,2026-03-15,3\n",
        "place,date,cases\nHill,2026-03-13,1\nHill,2026-03-15,1\n",
        "id,place,date,cases,deaths\n1,Hill,2026-03-13,7,0\n2,Hill,2026-03-14,4,1\n",
        "id,name,date,deaths\n1,Hill,2026-03-13,0\n2,Hill,2026-03-14,1\n3,Hill,2026-03-15,1\n",
    ],
)
def test_a_table_of_small_counts_is_no_list(text):
    assert not isinstance(feed_of(text), ListFeed)


def test_rows_with_a_count_under_an_unusual_heading_are_not_taken_for_people():
    for heading in ("n", "Frequency", "dengue_confirmed_x"):
        text = table(f"onset date,district,sex,age group,{heading}", "2026-03-{day},Hill {n},f,0-4,{age}")
        try:
            assert sum(data.series["cases"].cumulative[-1] for data in places_of(feed_of(text)).values()) == 231
        except Exception as refused:
            assert "line-list" not in str(refused) and str(refused).startswith("table.csv")


def test_equal_rows_of_ones_may_be_people_or_duplicates():
    text = table("place,date,cases", "Hill,2026-03-{day},1")
    assert [sum(figures_of(text, **keys)["hill"].values()) for keys in answered(text)] == [6, 4]


def test_a_numbered_case_is_never_summed_unasked():
    text = table("Case,date,district", "{n},2026-03-{day},Hill")
    assert figures_of(text, **answered(text)[0]) == {"hill": COUNTED}


def test_counts_that_begin_with_many_ones_are_still_counts():
    rows = [f"2026-03-{1 + row // 50:02},{row % 50},f,{1 if row < 150 else 3}" for row in range(200)]
    assert sum(figures_of("\n".join(["date,age,sex,cases", *rows]))["all"].values()) == 300


def test_people_who_are_marked_as_not_ill_are_no_cases():
    for heading, yes, no in (("ill", "yes", "no"), ("case", 1, 0)):
        text = listing(f"onset,age,{heading}", f"2026-03-13,21,{yes}", f"2026-03-13,34,{yes}", f",47,{no}")
        assert places_of(feed_of(text))["all"].series["cases"].cumulative[-1] == 2


def test_bare_dates_and_places_are_asked_about():
    text = table("date,district", "2026-03-{day},Hill")
    assert [figures_of(text, **keys) for keys in answered(text)] == [{"hill": COUNTED}]


def test_neither_a_birth_nor_an_outcome_dates_a_case():
    text = listing("date of birth,date of outcome,sex", "2001-01-01,2026-03-13,f", "2002-01-01,2026-03-14,m")
    assert "no column with each case's date" in refusal(text)
    assert "no date of falling ill" in refusal(text, columns={"date": "date of birth"})
