"""Addresses as they may be shown. A URL can hold a password or a token, and pages and manifests are public."""

import re
from urllib.parse import unquote

_URL = re.compile(r"""(?<=")https?://[^"\n]*|(?<=')https?://[^'\n]*|https?://\S+""", re.IGNORECASE)


def without_login(url: str) -> str:
    return re.sub(r"//[^/?#]*@", "//", url, count=1)


def public_url(url: str) -> str:
    """Return the URL without its user, password, query and fragment.

    The whole query goes: a token can have any name.
    """
    return re.split(r"[?#]", without_login(url), maxsplit=1)[0]


def public_text(text: str) -> str:
    """Return a config's text with every URL in it, in comments too, made public."""
    return _URL.sub(lambda match: public_url(match[0]), text)


def file_name(url: str) -> str:
    """Return the last part of the URL's path, safe as a file's name on any system."""
    last = unquote(public_url(url).rstrip("/").rsplit("/", 1)[-1])
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", last)[-100:].strip(". ") or "download"
