import pytest

from forge import forging


@pytest.fixture
def forge(tmp_path):
    with forging(tmp_path / "forge") as stand_in:
        yield stand_in
