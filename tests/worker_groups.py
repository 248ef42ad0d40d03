"""The pytest plugin with which `make test` shares tests among processes, so that no site is built twice."""

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay together for its fixtures, and so do all the browser tests, which read the same sites."""
    for item in items:
        file = item.nodeid.partition("::")[0]
        item.add_marker(pytest.mark.xdist_group("browser" if file.startswith("tests/browser/") else file))
