"""Two sites, served under /repo/ on loopback, and a real Chromium to read them with."""

import csv
import os
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

import wards

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@dataclass(frozen=True)
class Site:
    folder: Path
    url: str

    def rows(self, name):
        with (self.folder / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def place(self, name):
        """The path of a place's page."""
        row = next(row for row in self.rows("data/indicators.csv") if row["name"].lstrip("'") == name)
        return f"{row['section']}/{row['place'].lower()}/index.html"


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def published(folder, cache, *arguments):
    command = [
        sys.executable,
        "-m",
        "epireport",
        "build",
        *arguments,
        "--no-pdf",
        "--out",
        "www/repo",
        "--cache",
        cache,
    ]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder / "www")) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield Site(folder / "www/repo", f"http://127.0.0.1:{server.server_port}/repo/")
        server.shutdown()


@pytest.fixture(scope="session")
def chromium():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not found and os.environ.get("EPIREPORT_REQUIRE_BROWSER"):
        pytest.fail("Chromium is required in this run, and is not on PATH")
    return found or pytest.skip("Chromium is not on PATH")


@pytest.fixture(scope="session")
def charts_cache(chromium, chart_cache):
    return chart_cache


@pytest.fixture(scope="session")
def demo(charts_cache, tmp_path_factory):
    with published(tmp_path_factory.mktemp("demo"), charts_cache, "--demo") as site:
        yield site


@pytest.fixture(scope="session")
def tiny(charts_cache, tmp_path_factory):
    """The project in wards.py, whose figures are known."""
    with published(wards.project(tmp_path_factory.mktemp("tiny")), charts_cache, "--date", str(wards.LAST)) as site:
        yield site


@pytest.fixture(scope="module")  # Playwright holds an event loop, which must not outlive these tests
def browser(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def visit(browser):
    """Opens an address in a fresh profile. The test fails on a console error, or a request to another host."""
    contexts, faults = [], []

    def open_page(url, width=1280, now=None, failing=None, **options):
        context = browser.new_context(viewport={"width": width, "height": 800}, **options)
        contexts.append(context)
        context.set_default_timeout(20_000)
        if now:
            context.clock.set_fixed_time(now)
        page = context.new_page()
        page.requested = []
        own = ("/".join(url.split("/")[:3]) + "/", "data:", "blob:")
        page.on("request", lambda request: page.requested.append(request.url))
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))

        def logged(message):
            if message.type in ("error", "warning") and not (failing and failing in message.location["url"]):
                faults.append(f"{page.url}: {message.text} {message.location['url']}")

        page.on("console", logged)
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
