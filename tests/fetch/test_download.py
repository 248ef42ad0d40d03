import gzip
import threading
import time
from contextlib import contextmanager
from email.utils import formatdate

import pytest

from epireport.fetch import download as module
from epireport.fetch.download import DownloadError, download
from epireport.wording.notes import sentence
from loopback import Reply, publishing, serving

BODY = b"place,date,cases\n" + b"".join(b"A,2026-01-01,%d\n" % number for number in range(500))
GZIP = {"Content-Encoding": "gzip"}


@contextmanager
def failing(reason):
    with pytest.raises(DownloadError) as caught:
        yield
    assert reason in sentence(caught.value.reason)


@pytest.fixture
def publisher():
    with publishing() as server:
        yield server


@pytest.fixture
def pauses():
    return []


@pytest.fixture
def get(publisher, pauses, tmp_path):
    return lambda url=None, **options: download(
        url or publisher.url, tmp_path / "a.csv", sleep=pauses.append, **options
    )


@pytest.mark.parametrize("reply", [Reply(BODY), Reply(gzip.compress(BODY), headers=GZIP)])
def test_a_body_arrives_whole_with_progress(publisher, get, tmp_path, reply):
    publisher.serves(reply)
    seen = []
    assert get(progress=lambda *state: seen.append(state)).framed
    assert (tmp_path / "a.csv").read_bytes() == BODY
    assert seen[-1] == ("a.csv", len(reply.body), len(reply.body))


def test_a_second_request_is_conditional(publisher, get):
    stamp = "Thu, 01 Jan 2026 00:00:00 GMT"
    publisher.serves(Reply(BODY, headers={"ETag": '"v1"', "Last-Modified": stamp}), Reply(status=304))
    assert get(conditions=get().conditions) is None
    assert publisher.requests[1].headers.items() >= {"If-None-Match": '"v1"', "If-Modified-Since": stamp}.items()


def test_pauses_grow_and_honour_retry_after(publisher, get, pauses):
    publisher.serves(Reply(status=500), Reply(status=429, headers={"Retry-After": "40"}), Reply(status=502), BODY)
    assert get() and pauses == [1, 40, 9]


def test_retry_after_may_be_a_date_or_nonsense(publisher, get, pauses):
    values = (formatdate(time.time() + 100, usegmt=True), "soon")
    publisher.serves(*(Reply(status=503, headers={"Retry-After": value}) for value in values), BODY)
    assert get() and 30 < pauses[0] <= 100 and pauses[1] == 3


@pytest.mark.parametrize(
    ("reply", "reason", "attempts"),
    [
        (Reply(status=503), "status 503", 4),
        (Reply(status=503, headers={"Retry-After": "86400"}), "status 503", 1),
        (Reply(status=404), "status 404", 1),
        (Reply(status=304), "status 304", 1),
        (Reply(BODY[:99], status=206), "status 206", 1),
        (Reply(b" \n"), "empty", 1),
        (Reply(b"\xef\xbb\xbf\n<!DOCTYPE HTML><title>Moved</title>"), "web page", 1),
        (Reply(BODY[:99], headers={"Content-Length": len(BODY)}), "cut off", 4),
        (Reply(b"9\r\nplace", headers={"Content-Length": None, "Transfer-Encoding": "chunked"}), "cut off", 4),
        (Reply(gzip.compress(BODY)[:-40], headers=GZIP), "cut off", 4),
        (Reply(status=302, headers={"Location": "/feed.csv"}), "leads to no file", 31),
    ],
)
def test_each_fault_is_named_and_retried_only_if_it_may_pass(publisher, get, reply, reason, attempts):
    publisher.serves(reply)
    with failing(reason):
        get()
    assert len(publisher.requests) == attempts


@pytest.mark.parametrize(
    "reply", [Reply(BODY), Reply(BODY, headers={"Content-Length": None}), Reply(gzip.compress(BODY), headers=GZIP)]
)
def test_a_body_over_the_limit_is_refused(publisher, get, monkeypatch, reply):
    monkeypatch.setattr(module, "MAX_BYTES", 4000)
    publisher.serves(reply)
    with failing("larger than the limit"):
        get()


def test_a_body_that_outlasts_the_deadline_is_given_up(publisher, get, monkeypatch):
    monkeypatch.setattr(module, "DEADLINE", -1)
    publisher.serves(BODY)
    with failing("took too long"):
        get()


def test_a_silent_server_times_out(get, monkeypatch):
    monkeypatch.setattr(module, "TIMEOUT", (5, 0.02))
    over = threading.Event()
    with serving(lambda _: over.wait() and Reply()) as address, failing("in time"):
        try:
            get(address)
        finally:
            over.set()


def test_a_server_that_is_down_is_reported_without_the_token(get):
    with serving(lambda _: Reply()) as address:
        pass
    with pytest.raises(DownloadError) as caught:
        get(f"{address}/a.csv?token=SECRET")
    assert sentence(caught.value.reason) == "the server could not be reached"
