import gzip

import pytest

from epireport.read import limits
from tables import PLAIN, PLAIN_FIGURES, answered, as_zip, figures_of, refusal


def test_gzip_and_zip_are_told_from_the_bytes():
    assert figures_of(gzip.compress(PLAIN.encode())) == PLAIN_FIGURES
    assert figures_of(as_zip({"a/t.csv": PLAIN, "__MACOSX/._t.csv": "x", "README.txt": "x"})) == PLAIN_FIGURES


def test_a_zip_of_two_tables_asks_which_to_read():
    packed = as_zip({"a.csv": PLAIN, "b.csv": PLAIN.replace("ES", "FR")})
    assert [set(figures_of(packed, **keys)) for keys in answered(packed)] == [{"ES"}, {"FR"}]
    assert "Did you mean 'b.csv'" in refusal(packed, member="bb.csv")


@pytest.mark.parametrize("packed", [gzip.compress(PLAIN.encode()), as_zip({"t.csv": PLAIN})], ids=["gzip", "zip"])
def test_a_cut_off_archive_is_refused(packed):
    assert "cut off" in refusal(packed[:-12])


def test_what_expands_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 100_000)
    large = b"0" * 200_000
    for content in (large, gzip.compress(large), as_zip({"t.csv": large}), as_zip({"mimetype": "", "x": large})):
        assert "too large" in refusal(content)


def test_endless_packing_is_refused():
    data = PLAIN.encode()
    for _ in range(6):
        data = gzip.compress(data)
    assert "packed more than" in refusal(data)


def test_a_missing_file_or_a_folder_is_named(tmp_path):
    assert "cannot be read" in refusal(tmp_path / "none.csv")
    assert "cannot be read" in refusal(tmp_path)
