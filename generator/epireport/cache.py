"""Results kept on disk under a digest of all that they depend on."""

import hashlib
import os
import tempfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

LIMIT = 512 << 20
SUFFIX = ".entry"


def digest(*parts: str | bytes) -> str:
    whole = hashlib.sha256()
    for part in parts:
        data = part.encode() if isinstance(part, str) else part
        whole.update(len(data).to_bytes(8) + data)
    return whole.hexdigest()[:40]


@dataclass(frozen=True)
class Cache:
    """A damaged or unwritable cache only costs time. Several processes may use one folder at once."""

    folder: Path
    limit: int = LIMIT

    def get(self, key: str) -> bytes | None:
        path = self.folder / f"{key}{SUFFIX}"
        try:
            stored = path.read_bytes()
            os.utime(path)
        except OSError:
            return None
        return stored[4:] if stored[:4] == _checksum(key, stored[4:]) else None

    def put(self, key: str, data: bytes) -> None:
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile(dir=self.folder, suffix=SUFFIX, delete=False) as draft:
                draft.write(_checksum(key, data) + data)
            Path(draft.name).replace(self.folder / f"{key}{SUFFIX}")

    def get_or_make(self, key: str, make: Callable[[], bytes]) -> bytes:
        """Return the entry, made and kept if it is not there."""
        if (data := self.get(key)) is None:
            data = make()
            self.put(key, data)
        return data

    def prune(self) -> None:
        """Drop the entries that were used longest ago, down to the limit."""
        with suppress(OSError):
            entries = [(path.stat(), path) for path in self.folder.glob(f"*{SUFFIX}")]
            size = 0
            for stat, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                size += stat.st_size
                if size > self.limit:
                    path.unlink(missing_ok=True)


def _checksum(key: str, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(4)
