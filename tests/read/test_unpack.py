import gzip
import io
import zipfile

import pytest

from epireport.read import limits
from tables import PLAIN, PLAIN_FIGURES, figures_of, refusal


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def test_gzip_and_zip_are_told_from_the_bytes():
    assert figures_of(gzip.compress(PLAIN.encode())) == PLAIN_FIGURES
    assert figures_of(zipped({"a/t.csv": PLAIN, "__MACOSX/._t.csv": "x", "README.txt": "x"})) == PLAIN_FIGURES


def test_a_zip_of_two_tables_names_them():
    assert "a.csv, b.csv" in refusal(zipped({"a.csv": PLAIN, "b.csv": PLAIN}))


@pytest.mark.parametrize("packed", [gzip.compress(PLAIN.encode()), zipped({"t.csv": PLAIN})], ids=["gzip", "zip"])
def test_a_cut_off_archive_is_refused(packed):
    assert "cut off" in refusal(packed[:-12])


def test_what_expands_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 100_000)
    large = b"0" * 200_000
    for content in (large, gzip.compress(large), zipped({"t.csv": large}), zipped({"mimetype": "", "x": large})):
        assert "too large" in refusal(content)


def test_endless_packing_is_refused():
    data = PLAIN.encode()
    for _ in range(6):
        data = gzip.compress(data)
    assert "packed more than" in refusal(data)


def test_a_missing_file_or_a_folder_is_named(tmp_path):
    assert "cannot be read" in refusal(tmp_path / "none.csv")
    assert "cannot be read" in refusal(tmp_path)
