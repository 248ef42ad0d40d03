import pytest

from tables import feed_of, places_of, refusal


def table(*names):
    return "place,date,cases\r\n" + "".join(f"{name},2021-03-13,5\r\n" for name in names)


def names(feed):
    return {data.place.name for data in places_of(feed).values()}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_the_usual_encodings_need_no_setting_and_give_no_warning(encoding):
    feed = feed_of(table("Müllheim", "L’Haÿ", "São João").encode(encoding))
    assert (names(feed), feed.warnings) == ({"Müllheim", "L’Haÿ", "São João"}, ())


@pytest.mark.parametrize(
    ("encoding", "words"),
    [("cp1250", ["Łódź", "Wrocław"]), ("cp1251", ["Тверь", "Калуга"]), ("mac_roman", ["Alcorcón", "Leganés"])],
)
def test_another_code_page_is_a_guess_that_is_reported(encoding, words):
    feed = feed_of(table(*words).encode(encoding))
    assert names(feed) == set(words)
    assert encoding in feed.warnings[0]


def test_the_setting_decides_unless_the_file_has_become_utf_8():
    for encoding in ("cp1250", "utf-8"):
        assert names(feed_of(table("Plzeň").encode(encoding), encoding="cp1250")) == {"Plzeň"}
    assert "not an encoding" in refusal(table("Plzeň").encode("cp1250"), encoding="czech")


def test_one_pasted_byte_does_not_spoil_a_utf_8_file():
    feed = feed_of(table("Móstoles", "Leganés", "Alcalá").encode() + b"Alcorc\xf3n,2021-03-13,1\n")
    assert names(feed) == {"Móstoles", "Leganés", "Alcalá", "Alcorcón"}
    assert "line 5" in feed.warnings[0]


def test_bytes_that_are_not_text_are_refused():
    assert "not a table" in refusal(b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 4)
