"""The one id of each disease, whatever a config, preset, flag or column calls it."""

COVID = "covid-19"
_SYNONYMS = {"covid": COVID, "covid19": COVID, "sars-cov-2": COVID, "flu": "influenza"}


def disease_id(name: str) -> str:
    """'COVID-19' and 'Covid' are both 'covid-19'. An unknown disease's id is its name in lower case."""
    key = name.strip().lower()
    return _SYNONYMS.get(key, key)
