"""The repository that a workflow runs in, and its REST API."""

import os
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

import requests

from epireport.errors import ReportError
from epireport.fetch.download import TIMEOUT, DownloadError, refusal, retrying

T = TypeVar("T")
PAGE = 100


@dataclass(frozen=True)
class GitHub:
    """One repository, and the token with which its API is called."""

    repository: str
    token: str = field(default="", repr=False)
    server: str = "https://github.com"
    api: str = "https://api.github.com"
    sleep: Callable[[float], None] = time.sleep

    @staticmethod
    def from_environment(environment: Mapping[str, str] = os.environ) -> "GitHub":
        if not environment.get("GITHUB_REPOSITORY"):
            raise ReportError("Set GITHUB_REPOSITORY to owner/name, and GITHUB_TOKEN to a token for that repository.")
        return GitHub(
            environment["GITHUB_REPOSITORY"],
            environment.get("GITHUB_TOKEN", ""),
            environment.get("GITHUB_SERVER_URL", GitHub.server),
            environment.get("GITHUB_API_URL", GitHub.api),
        )

    @property
    def remote(self) -> str:
        return f"{self.server}/{self.repository}.git"

    def persist(self, purpose: str, attempt: Callable[[], T]) -> T:
        """Return the result of some requests, which are made again from the start after a fault that may pass."""
        try:
            return retrying(attempt, self.sleep)
        except DownloadError as error:
            from epireport.wording.notes import in_english  # it loads every analysis, which only a failure waits for

            advice = "Run it again later." if error.retry else "Check GITHUB_TOKEN and the job's `permissions`."
            raise ReportError(
                f"Could not {purpose} in {self.repository}: {in_english(error.reason)}. {advice}"
            ) from None

    def request(
        self, method: str, path: str, *, tolerate: int = 0, headers: Mapping[str, str] | None = None, **options: Any
    ) -> requests.Response:
        """Make one request, within `persist`. `path` is under the repository, or is a URL that the API gave."""
        url = path if "://" in path else f"{self.api}/repos/{self.repository}/{path}"
        usual = {"Accept": "application/vnd.github+json", "X-GitHub-Api-Version": "2022-11-28"}
        usual |= {"Authorization": f"Bearer {self.token}"} if self.token else {}
        response = requests.request(method, url, headers={**usual, **(headers or {})}, timeout=TIMEOUT, **options)
        if not response.ok and response.status_code != tolerate:
            raise refusal(response)
        return response

    def listing(self, path: str) -> Iterator[dict[str, Any]]:
        for page in count(1):
            items = self.request("GET", path, params={"per_page": PAGE, "page": page}).json()
            yield from items
            if len(items) < PAGE:
                return


def keep_alive(github: GitHub, workflow: str) -> bool:
    """Enable the workflow again, which restarts GitHub's count of idle days. False where a person has disabled it."""
    path = f"actions/workflows/{workflow}"

    def attempt() -> bool:
        if github.request("GET", path).json()["state"] == "disabled_manually":
            return False
        return github.request("PUT", f"{path}/enable").ok

    return github.persist(f"keep {workflow} enabled", attempt)


def set_output(name: str, value: str) -> None:
    """Hand a value to later steps and jobs. Outside a workflow this does nothing."""
    _append("GITHUB_OUTPUT", f"{name}={value}")


def summarise(sentence: str) -> None:
    _append("GITHUB_STEP_SUMMARY", f"\n{sentence}")


def _append(variable: str, line: str) -> None:
    if path := os.environ.get(variable):
        with Path(path).open("a", encoding="utf-8") as file:
            file.write(f"{line}\n")
