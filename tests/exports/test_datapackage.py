import json

import frictionless
import pytest

from epireport.exports.data_files import data_files
from small_reports import CONFIG, configured, publication_of

MORE = """
[[section]]
id = "own"
pages = false
sources = [{ path = "one.csv", licence = "Ask us first", homepage = "example.org" }]

[[section]]
id = "down"
sources = [{ preset = "who" }]
"""


@pytest.fixture(scope="module")
def publication(tmp_path_factory):
    files = {"one.csv": "place,date,total_cases\nA,2021-07-08,5\nA,2021-07-09,7\n"}
    return publication_of(tmp_path_factory.mktemp("report"), CONFIG + MORE, files, scored=True)


def described(publication):
    return json.loads(data_files(publication)["data/datapackage.json"])


@pytest.mark.parametrize("keys", [{}, {"title": "報告", "publisher": "", "base_url": "", "simulated": True}])
def test_frictionless_finds_the_package_and_all_its_rows_valid(publication, tmp_path, keys):
    files = data_files(configured(publication, **keys))
    for path, data in files.items():
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_bytes(data)
    found = frictionless.validate(str(tmp_path / "data/datapackage.json"))
    assert found.valid, found.flatten(["type", "note"])[:5]
    assert {f"data/{task.place}" for task in found.tasks} == {path for path in files if path.endswith(".csv")}


def test_every_field_is_described(publication):
    fields = [field for resource in described(publication)["resources"] for field in resource["schema"]["fields"]]
    assert fields and all(field["description"].endswith(".") for field in fields)


def test_the_sources_that_gave_data_are_credited_with_their_licences(publication):
    package = described(publication)
    assert [source["title"] for source in package["sources"]] == ["The Agency", "one.csv"]
    assert [(licence["name"], licence["title"]) for licence in package["licenses"]] == [
        ("CC-BY-4.0", "CC BY 4.0"),
        ("other", "Ask us first"),
    ]


def test_a_demo_says_so_for_the_package_and_for_each_file(publication):
    package = described(configured(publication, simulated=True))
    assert all(described["description"].startswith("Simulated") for described in (package, *package["resources"]))
