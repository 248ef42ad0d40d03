"""The one id of each disease, whatever a config, preset, flag or column calls it."""

import re
import unicodedata

COVID = "covid-19"
_SPELLINGS = {
    COVID: ("covid", "covid19", "covid2019", "sarscov2", "2019ncov", "coronavirus2019", "sarscoronavirus2"),
    "influenza": ("influenza", "flu"),
    "rsv": ("rsv", "respiratorysyncytial"),
}
"""Each spelling is in lower case, without spaces, punctuation and the words that follow."""
_FILLERS = re.compile(r"\b(infections?|disease|virus)\b")
_TYPES = re.compile(r"(influenza|flu|rsv)(type)?([abc]|untyped|unspecified)")
_IDS = {spelling: disease for disease, spellings in _SPELLINGS.items() for spelling in spellings}


def disease_id(name: str) -> str:
    """'COVID-19', 'Covid 19' and 'covid' are all 'covid-19'. An unknown disease's id is its name in lower case."""
    plain = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", name).lower())
    if known := _IDS.get(_letters(plain)):
        return known
    parts = {_letters(part) for part in re.split(r"[()/]", plain)} - {"", "coronavirus", "novelcoronavirus"}
    ids = {_IDS.get(part, "") for part in parts}  # as in "Coronavirus disease (COVID-19)"
    return ids.pop() if len(ids) == 1 and "" not in ids else " ".join(plain.replace("_", " ").split()).strip(" .,;:*")


def is_known(disease: str) -> bool:
    """Whether an id is one of the diseases whose spellings are listed here."""
    return disease in _SPELLINGS


def type_of(disease: str) -> tuple[str, str] | None:
    """The disease that an id is a type of, and which type: 'flu a' is ('influenza', 'a'). Types add up to the whole."""
    found = _TYPES.fullmatch(_letters(disease))
    return (_IDS[found[1]], found[3]) if found else None


def may_be_covid(disease: str) -> bool:
    """Whether an id is a name that COVID-19 shares with the coronaviruses of the common cold."""
    return _letters(disease) in ("coronavirus", "novelcoronavirus", "corona")


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", _FILLERS.sub("", name))
