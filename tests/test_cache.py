import os

import pytest

from epireport.cache import Cache, digest


def test_an_entry_is_made_once(tmp_path):
    cache, calls = Cache(tmp_path), []
    for _ in range(2):
        assert cache.get_or_make("key", lambda: calls.append(1) or b"picture") == b"picture"
    assert calls == [1]


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-1], lambda data: data[:-1] + b"x"])
def test_a_damaged_entry_is_made_again(tmp_path, damage):
    cache = Cache(tmp_path)
    cache.put("key", b"picture")
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert cache.get_or_make("key", lambda: b"again") == b"again"


def test_an_entry_under_another_name_is_not_trusted(tmp_path):
    cache = Cache(tmp_path)
    cache.put("one", b"picture")
    (tmp_path / "one.entry").rename(tmp_path / "two.entry")
    assert cache.get("two") is None


def test_pruning_keeps_what_was_used_last(tmp_path):
    cache = Cache(tmp_path, limit=250)
    for age, key in enumerate("abc"):
        cache.put(key, bytes(100))
        os.utime(tmp_path / f"{key}.entry", (age, age))
    cache.get("a")
    cache.prune()
    assert [key for key in "abc" if cache.get(key)] == ["a", "c"]


def test_a_cache_that_cannot_be_written_only_costs_time(tmp_path):
    (tmp_path / "file").touch()
    assert Cache(tmp_path / "file" / "cache").get_or_make("key", lambda: b"picture") == b"picture"


def test_the_digest_tells_where_parts_end():
    assert digest("ab", "c") != digest("a", "bc")
