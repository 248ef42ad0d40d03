from dataclasses import replace

import pytest

from epireport.errors import ReportError
from epireport.operate.github import GitHub, keep_alive


@pytest.mark.parametrize(("state", "enabled"), [("active", True), ("disabled_manually", False)])
def test_the_workflow_is_enabled_again_unless_a_person_disabled_it(forge, state, enabled):
    forge.workflow_state = state
    assert keep_alive(forge.github, "daily.yml") is enabled
    assert any(line.startswith("PUT") for line in forge.log) is enabled


def test_a_wrong_token_is_explained_and_not_shown(forge):
    github = replace(forge.github, token="SECRET")
    with pytest.raises(ReportError, match=r"status 401.*permissions") as caught:
        keep_alive(github, "daily.yml")
    assert "SECRET" not in f"{caught.value} {github}"


def test_outside_a_workflow_the_missing_variable_is_named():
    with pytest.raises(ReportError, match="GITHUB_REPOSITORY"):
        GitHub.from_environment({})
