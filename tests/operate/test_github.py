import subprocess
import sys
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


def test_the_workflows_small_steps_do_not_load_the_analyses():
    modules = ", ".join(f"epireport.operate.{name}" for name in ("live", "restore", "save"))
    code = f"import sys, {modules}; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
