"""The one id of each disease, whatever a config, preset, flag or column calls it."""

import re
import unicodedata

COVID = "covid-19"
_SPELLINGS = {
    COVID: ("covid", "covid19", "sarscov2"),
    "influenza": ("influenza", "flu"),
    "rsv": ("rsv",),
}
"""Each spelling is in lower case, without spaces and punctuation."""
_IDS = {spelling: disease for disease, spellings in _SPELLINGS.items() for spelling in spellings}


def disease_id(name: str) -> str:
    """'COVID-19', 'Covid 19' and 'covid' are all 'covid-19'. An unknown disease's id is its name in lower case."""
    plain = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", name).lower())
    return _IDS.get(re.sub(r"[\W_]", "", plain), " ".join(plain.replace("_", " ").split()).strip(" .,;:*"))
