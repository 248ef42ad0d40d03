import tomllib

import pytest

from epireport.fetch.urls import file_name, public_text, public_url


@pytest.mark.parametrize(
    "url",
    ["https://ann:p@ss@host:81/a@b.csv", "https://host:81/a@b.csv?t=x@y", "https://token@host:81/a@b.csv#key"],
)
def test_a_public_url_has_no_login_query_or_fragment(url):
    assert public_url(url) == "https://host:81/a@b.csv"


def test_a_config_stays_valid_without_its_secrets():
    text = """a = "https://h/it's a.csv?k=SECRET" # was http://u:SECRET@h/\nb = ['https://h/b?SECRET', "why?"]\n"""
    assert "SECRET" not in public_text(text)
    assert tomllib.loads(public_text(text)) == {"a": "https://h/it's a.csv", "b": ["https://h/b", "why?"]}


@pytest.mark.parametrize(
    ("url", "name"),
    [
        ("https://h/a/b%20c.csv?x=/y", "b c.csv"),
        ("https://h/csv/", "csv"),
        ("https://h/..%2Fa", "_a"),
        ("https://h/..", "download"),
    ],
)
def test_a_file_name_is_one_plain_name(url, name):
    assert file_name(url) == name
