"""The preview's answers to a browser."""

import html
from contextlib import suppress
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, Protocol
from urllib.parse import quote, unquote, urlsplit

HOST = "127.0.0.1"
PULSE = "/.epireport-preview"
"""This address answers with the number of the current build. Pages reload when it is no longer theirs."""
RELOAD = """<script>setInterval(async () => {
  const build = await fetch("%s").then((answer) => answer.text()).catch(() => null);
  if (build && build !== "%s") location.reload();
}, 300)</script>"""
FAULT = """<!doctype html><html lang="en"><meta charset="utf-8"><title>The preview has stopped</title>
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
<body style="max-width: 48rem; margin: 10vh auto; padding: 0 1rem; font: 1.1rem/1.5 system-ui, sans-serif"><main>
<h1>The preview has stopped</h1><pre style="white-space: pre-wrap; overflow-wrap: anywhere">%s</pre>
<p>Mend it and save. This page then reloads by itself.</p></main>"""


class PreviewState(Protocol):
    """What the server needs to know of the preview."""

    folder: Path
    base: str
    """The site has this path on its host, from slash to slash."""
    build: str
    error: str | None
    """An error is shown in place of every page."""


class Server(ThreadingHTTPServer):
    request_queue_size = 64  # a page asks for a dozen files at once


class Handler(SimpleHTTPRequestHandler):
    """Serves the site as GitHub Pages would: under its base path, with its 404 page, and without lists of files."""

    def __init__(self, preview: PreviewState, *arguments: Any) -> None:
        self.preview = preview
        super().__init__(*arguments)

    def do_GET(self) -> None:
        preview, path = self.preview, unquote(urlsplit(self.path).path)
        build = preview.build
        if urlsplit(f"//{self.headers.get('Host', '')}").hostname not in (HOST, "localhost"):
            return self._send(HTTPStatus.FORBIDDEN, b"The preview is only for this computer.", "text/plain")
        if path == PULSE:
            return self._send(HTTPStatus.OK, build.encode(), "text/plain")
        if preview.error:
            return self._page(HTTPStatus.INTERNAL_SERVER_ERROR, (FAULT % html.escape(preview.error)).encode(), build)
        if path != preview.base and path in ("/", preview.base.rstrip("/")):
            return self._redirect(preview.base)
        file = self._file(path)
        if not file and self._file(f"{path}/"):
            return self._redirect(f"{path}/")
        if not file:
            return self._page(HTTPStatus.NOT_FOUND, (preview.folder / "404.html").read_bytes(), build)
        if file.suffix == ".html":
            return self._page(HTTPStatus.OK, file.read_bytes(), build)
        return self._send(HTTPStatus.OK, file.read_bytes(), self.guess_type(file))

    do_HEAD = do_GET

    def _file(self, path: str) -> Path | None:
        folder, base = self.preview.folder.resolve(), self.preview.base
        with suppress(OSError, ValueError):
            file = (folder / (path.removeprefix(base) + ("index.html" if path.endswith("/") else ""))).resolve()
            if path.startswith(base) and file.is_relative_to(folder) and file.is_file():
                return file
        return None

    def _page(self, status: HTTPStatus, page: bytes, build: str) -> None:
        self._send(status, page + (RELOAD % (PULSE, build)).encode(), "text/html; charset=utf-8")

    def _redirect(self, path: str) -> None:
        self._send(
            HTTPStatus.FOUND, b"", "text/plain", Location=urlsplit(self.path)._replace(path=quote(path)).geturl()
        )

    def _send(self, status: HTTPStatus, body: bytes, kind: str, **headers: str) -> None:
        self.send_response(status)
        for name, value in (
            {"Content-Type": kind, "Content-Length": len(body), "Cache-Control": "no-store"} | headers
        ).items():
            self.send_header(name, str(value))
        with suppress(ConnectionError):
            self.end_headers()
            self.wfile.write(b"" if self.command == "HEAD" else body)

    def log_message(self, format: str, *args: Any) -> None:
        """Requests would bury the build's messages."""
