import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

WORKFLOWS = sorted((Path(__file__).parents[2] / ".github/workflows").glob("*.yml"))
TOOLS = Path(sys.executable).parent


@pytest.mark.parametrize(
    "linter", ["check-jsonschema --builtin-schema vendor.github-workflows", "zizmor --offline --persona pedantic"]
)
def test_the_workflows_pass_schema_and_security_linting(linter):
    tool, *options = linter.split()
    done = subprocess.run([TOOLS / tool, *options, *WORKFLOWS], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("path", WORKFLOWS, ids=lambda path: path.name)
def test_actions_are_pinned_and_permissions_are_given_job_by_job(path):
    workflow = yaml.safe_load(path.read_text())
    actions = [step["uses"] for job in workflow["jobs"].values() for step in job["steps"] if "uses" in step]
    assert actions and all(re.fullmatch(r"actions/[\w-]+@[0-9a-f]{40}", action) for action in actions)
    assert workflow["permissions"] == {} and all(job["permissions"] for job in workflow["jobs"].values())
