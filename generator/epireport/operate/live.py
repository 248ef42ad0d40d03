"""Whether readers really see the build that was deployed."""

import os
import time
from collections.abc import Callable
from datetime import date
from pathlib import Path

import requests
from pydantic import BaseModel, Field

from epireport.errors import ReportError
from epireport.fetch.download import TIMEOUT
from epireport.operate.github import GitHub

BUILD = "build.json"
PAUSE = 10


class Build(BaseModel):
    """What a site's `build.json` says of the build that made it."""

    stamp: str = Field(pattern=r"^[^\r\n]+$")
    date: date


def local_build(site: Path) -> Build:
    try:
        return Build.model_validate_json((site / BUILD).read_bytes())
    except (OSError, ValueError):
        raise ReportError(f"{site / BUILD} cannot be read. Build the site first.") from None


def live_build(site_url: str) -> Build | None:
    """Return the build that a site shows, or None if it is unreachable or no report. The query defeats caches."""
    try:
        response = requests.get(
            f"{site_url.rstrip('/')}/{BUILD}",
            params={"at": time.time_ns()},
            headers={"Cache-Control": "no-cache"},
            timeout=TIMEOUT,
        )
        return Build.model_validate_json(response.content) if response.ok else None
    except (requests.RequestException, ValueError):
        return None


def check_live(
    site_url: str,
    stamp: str,
    *,
    wait: int,
    remedy: Callable[[], None] | None = None,
    sleep: Callable[[float], None] = time.sleep,
) -> None:
    """Wait up to `wait` seconds for the stamp; then try `remedy`, wait as long again, and fail."""
    live = _await(site_url, stamp, wait, sleep)
    if remedy and not (live and live.stamp == stamp):
        remedy()
        live = _await(site_url, stamp, wait, sleep)
    if not (live and live.stamp == stamp):
        shown = f"still shows the build {live.stamp} of {live.date}" if live else f"does not serve {BUILD}"
        raise ReportError(
            f"{site_url} {shown}; it should show the build {stamp}. The edition is safe in the archive. "
            "Push any commit to the default branch, and run the workflow again."
        )


def redeploy(github: GitHub, artifact: int, commit: str) -> None:
    """Deploy the same artifact under another commit.

    Pages names a deployment by its commit, and may ignore a second one of the same name. It accepts any commit that
    was pushed, and the archive's branch has a new one from every run.
    """
    url, token = (os.environ.get(f"ACTIONS_ID_TOKEN_REQUEST_{part}") for part in ("URL", "TOKEN"))
    if not (url and token):
        raise ReportError("The site can be deployed again only from a job with the permission `id-token: write`.")

    def attempt() -> None:
        identity = github.request("GET", url, headers={"Authorization": f"Bearer {token}"}).json()["value"]
        fields = {"artifact_id": artifact, "pages_build_version": commit, "oidc_token": identity}
        github.request("POST", "pages/deployments", json=fields)

    github.persist("deploy the site again, which still shows an older build,", attempt)


def _await(site_url: str, stamp: str, wait: int, sleep: Callable[[float], None]) -> Build | None:
    live = live_build(site_url)
    for _ in range(wait // PAUSE):
        if live and live.stamp == stamp:
            break
        sleep(PAUSE)
        live = live_build(site_url)
    return live
