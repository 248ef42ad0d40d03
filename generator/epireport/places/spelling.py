"""Which spellings count as one name, and the ids of places that the registry does not know."""

import hashlib
import re
import unicodedata
from functools import lru_cache

MAX_SLUG = 48
UNASSIGNED = re.compile(r"n/?a|unknown|unassigned|not (known|stated|assigned|specified)|missing|null", re.IGNORECASE)
"""A row with such a name is for people whose place is not known."""
_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"})
_WORDS = {"st": "saint", "the": ""}
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d")  # Windows refuses these as folder names
_ORDINARY = re.compile(r"[a-z0-9][a-z0-9\s_.,'’()/&–-]*(?<!-)")
_KIND = (
    "province|provincia|provinsi|state|estado|region|regiao|department|departamento|departement|governorate|prefecture|"
    "county|district|distrito|division|oblast|voivodeship|canton|kanton|parish|khoueng|wilaya|tinh|changwat|sheng"
)
_AROUND_REGION = re.compile(rf"^\d{{1,3}} (?=\D)|\b({_KIND})( (of|de la|del|des|de|du|do|da|d)\b)?(?= |$)")
_AFTER_COUNTY = re.compile(r" (county|co|parish|city and borough|borough|census area|municipio|planning region)$")
_FOOTNOTE = re.compile(r"(\s*([*†‡§¶]+|[⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ]+|\[(\d{1,2}|[a-z])\]|\([a-z*]\)),?)+$")


def _unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_LETTERS)
    return "".join(
        letter for letter in letters if not unicodedata.combining(letter) and unicodedata.category(letter) != "Cf"
    )


@lru_cache(maxsize=2**14)
def name_key(name: str) -> str:
    """Return a name without case, accents, punctuation and footnote marks: "St. Lucia[1]" is "saintlucia"."""
    words = re.findall(r"[^\W_]+", re.sub(r"\[\d\]", "", _unaccented(name)).replace("&", " and "))
    return "".join(_WORDS.get(word, word) for word in words)


def _spaced(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", _unaccented(name).replace("&", " and ")))


@lru_cache(maxsize=2**14)
def bare_key(name: str) -> str:
    """Return a region's key without its kind or a number in front: "05 Bokeo Province" is "bokeo"."""
    return name_key(_AROUND_REGION.sub("", _spaced(name)))


def county_key(name: str) -> str:
    """Return a US county's key without its kind: "St. Mary Parish" is "saintmary"."""
    return name_key(_AFTER_COUNTY.sub("", _spaced(name)))


def says_county(name: str) -> bool:
    return bool(_AFTER_COUNTY.search(_spaced(name)))


def without_footnote(name: str) -> str:
    """Return a name without the marks at its end, such as *, †, ¹, [1] and (a). The number in "Ward 1" is no mark."""
    return _FOOTNOTE.sub("", name) or name


@lru_cache(maxsize=2**14)
def code_key(code: str) -> str:
    """Return a code without case and full stops. Other marks count, so that "N/A" is not Namibia."""
    return _unaccented(code).strip().rstrip("*").replace(".", "")


def identity(name: str) -> str:
    """Return what is left of a name without case and spaces. A space between two digits counts."""
    spaced = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    return re.sub(r"(?<!\d) | (?!\d)", "", spaced)


def slug(name: str, *, marked: bool = False) -> str:
    """Return a folder name: "Ward 7" is "ward-7".

    Where that would lose something, as with "A+" or "東京", or where `marked` asks, it ends in a digest of the name.
    """
    plain = _unaccented(name).strip()
    stem = "-".join(re.findall(r"[a-z0-9]+", re.sub("['’]", "", plain)))
    if not marked and _ORDINARY.fullmatch(plain) and len(stem) <= MAX_SLUG and not _DEVICES.fullmatch(stem):
        return stem
    digest = hashlib.sha256(identity(name).encode(errors="replace")).hexdigest()[:8]
    return f"{stem[: MAX_SLUG - 9].rstrip('-') or 'place'}-{digest}"
