"""The warning on a line list that has been put into git."""

import subprocess
from pathlib import Path

from epireport.read.line_list.feed import ListFeed
from epireport.report.gather import Project


def tracked_lists(project: Project) -> list[str]:
    paths = (file.path for file in project.files if isinstance(file.feed, ListFeed) and file.path)
    return [
        f"{path} is a line list, and git tracks it. Take it out of the repository and of its history, and commit what "
        "`epireport aggregate` makes of it."
        for path in dict.fromkeys(paths)
        if _is_tracked(path)
    ]


def _is_tracked(path: Path) -> bool:
    command = ["git", "--literal-pathspecs", "ls-files", "--error-unmatch", "--", path.name]
    try:
        return subprocess.run(command, cwd=path.parent, capture_output=True, timeout=30, check=False).returncode == 0
    except (OSError, subprocess.TimeoutExpired):
        return False
