import hashlib
from datetime import date

from epireport.fetch.obtain import DownloadSession, obtain
from epireport.read.source import Source
from line_lists import as_text, made_up_list
from loopback import Reply, publishing

PEOPLE = made_up_list(1, (30, 25))
LIST = as_text(PEOPLE).encode()


def cached(folder):
    return b"".join(str(path).encode() + path.read_bytes() for path in folder.rglob("*") if path.is_file())


def cases(file):
    return sum(data.series["cases"].cumulative[-1] for data in file.feed.at(file.feed.last_day))


def test_only_the_counts_of_a_downloaded_list_are_cached_for_each_way_of_reading(tmp_path):
    checksum, keys = hashlib.sha256(LIST).hexdigest(), {"base": tmp_path, "cache": tmp_path, "today": date(2026, 3, 1)}
    with publishing() as server:
        server.serves(Reply(LIST, headers={"ETag": f'"{checksum}"'}))
        sources = [Source(url=server.url), Source(url=server.url, filters={"district": "Lake"})]
        session = DownloadSession()
        assert [cases(obtain(source, session=session, **keys)) for source in sources] == [55, 25]
        assert len(server.requests) == 1
    stored = [obtain(source, offline=True, **keys) for source in sources]
    assert [(cases(file), file.feed.warnings) for file in stored] == [(55, ()), (25, ())]
    assert not obtain(Source(url=server.url, filters={"sex": "F"}), offline=True, **keys).feed
    assert not any(secret in cached(tmp_path) for secret in (b"Zabriskie", b"ZQ0", checksum[:16].encode()))


def test_a_list_that_cannot_be_read_is_not_kept(tmp_path):
    with publishing() as server:
        server.serves(LIST.replace(b" Zabriskie", b", Zabriskie"))
        file = obtain(Source(url=server.url), base=tmp_path, cache=tmp_path, today=date(2026, 3, 1))
    assert file.problem and "Zabriskie" not in file.detail and b"Zabriskie" not in cached(tmp_path)
