"""The git branch that holds the archive's small files. It is only ever added to: no push is forced."""

import base64
import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from epireport.errors import ReportError
from epireport.operate.github import GitHub

NAME = "epireport-archive"
REF = f"refs/heads/{NAME}"
TIMEOUT = 600
README = """# The report's archive

The daily workflow keeps each edition's manifest and indicators here. `archive/assets.json` says where its PDF,
forecasts and inputs are, in the `editions-*` releases. Do not delete this branch or merge it.
"""


class Branch:
    """A working copy of the branch's tip, in a temporary folder. `exists` is False only if the remote says so."""

    def __init__(self, github: GitHub, folder: Path) -> None:
        self.github = github
        self.folder = folder
        self.archive = folder / "archive"
        self.downloads = folder / "downloads"
        self._git("init", "--quiet")
        self.exists = REF in self._git("ls-remote", github.remote, REF).split()
        if self.exists:
            self._git("fetch", "--quiet", "--depth=1", github.remote, REF)
            self._git("checkout", "--quiet", "--detach", "FETCH_HEAD")

    @property
    def commit(self) -> str:
        return self._git("rev-parse", "HEAD")

    def push(self, message: str) -> str:
        """Commit the working copy and push it. This fails if the branch has moved meanwhile."""
        (self.folder / "README.md").write_text(README, encoding="utf-8")
        self._git("add", "--all", "--force")
        self._git("commit", "--quiet", "--allow-empty", "--message", message)
        self._git("push", "--quiet", self.github.remote, f"HEAD:{REF}")
        self.exists = True
        return self.commit

    def _git(self, *arguments: str) -> str:
        try:
            done = subprocess.run(
                ["git", *arguments],
                cwd=self.folder,
                env=self._environment(),
                capture_output=True,
                text=True,
                timeout=TIMEOUT,
            )
        except FileNotFoundError:
            raise ReportError("The archive's branch needs git. Install it.") from None
        except subprocess.TimeoutExpired:
            raise ReportError(f"`git {arguments[0]}` of the branch {NAME} took too long. Run it again.") from None
        if done.returncode:
            raise ReportError(
                f"`git {arguments[0]}` failed for the branch {NAME} of {self.github.repository}. Check GITHUB_TOKEN "
                f"and the job's `permissions`, and run it again. git said: {done.stderr.strip()}"
            )
        return done.stdout.strip()

    def _environment(self) -> dict[str, str]:
        """The token goes by the environment, so that it is in no command line and no file."""
        settings = {
            "user.name": "epireport",
            "user.email": "epireport@localhost",
            "commit.gpgsign": "false",
            "core.autocrlf": "false",
        }
        if self.github.token:
            login = base64.b64encode(f"x-access-token:{self.github.token}".encode()).decode()
            settings[f"http.{self.github.server}/.extraheader"] = f"Authorization: Basic {login}"
        elsewhere = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
        environment = {name: value for name, value in os.environ.items() if name not in elsewhere}
        given = int(environment.get("GIT_CONFIG_COUNT") or 0)
        for index, (key, value) in enumerate(settings.items(), given):
            environment |= {f"GIT_CONFIG_KEY_{index}": key, f"GIT_CONFIG_VALUE_{index}": value}
        return environment | {"GIT_CONFIG_COUNT": str(given + len(settings)), "GIT_TERMINAL_PROMPT": "0"}


@contextmanager
def checked_out(github: GitHub) -> Iterator[Branch]:
    with TemporaryDirectory(prefix="epireport-branch-", ignore_cleanup_errors=True) as folder:
        yield Branch(github, Path(folder))
