"""From the cells of a column of ages, sexes or other groups to the labels of strata. The words are model-made."""

import re
from collections.abc import Iterable, Sequence

from epireport.model.strata import AGE, FEMALE, MALE, SEX, UNKNOWN
from epireport.read.ages import age_labels
from epireport.read.calendars.spellings import plain
from epireport.read.numerals import BLANKS

TOTAL = "total"
"""This is the label of a row that holds all the groups of its column."""
NAMED = "stratum:"
"""A column that `strata` names has this role, followed by its heading."""
_TOTALS = re.compile(
    r"(grand |sub ?)?(tot|totals?|totale|totales|totaal)( .*)?|.* total|all( .*)?|overall|everyone|any|combined|sum"
    r"|both( .*)?|persons|people|btsx|tod[oa]s( .*)?|ambos( .*)?|tous( .*)?|toutes( .*)?|ensemble|les deux( sexes)?"
    r"|(ins)?gesamt|alle( .*)?|beide( .*)?|zusammen|summe|tutt[ei]( .*)?|(fe)?males? (and|&) (fe)?males?"
)
_RESTS = re.compile(r"\b(other|others|otr[oa]s|outr[oa]s|autres|anderen?|except|excl\w*|but)\b")
_UNKNOWNS = re.compile(
    r"(.* )?(unk|unknown|missing|unspecified|unbekannt|desconocid[oa]s?|inconnue?s?|ignorad[oa]s?)( .*)?|ns|nc|nk|unkn"
    r"|not (known|stated|specified|recorded|given)|undetermined|no (consta|especificado|informado)|sin (datos?|info.*)"
    r"|nao (informado|especificado)|em branco|non (renseigne|precise|noto)|keine angabe|nicht (erhoben|ermittelbar)"
)
_SEXES = {
    FEMALE: "f w female females fem fmle woman women girl girls mujer mujeres femenino feminino mulher mulheres "
    "femme femmes feminin weiblich frau frauen femmina femmine vrouw",
    MALE: "m h male males masc mle man men boy boys hombre hombres varon varones masculino homem homens homme hommes "
    "masculin mannlich maennlich mann manner maschio maschi",
    TOTAL: "t b",
    UNKNOWN: "u i",
}
_SEX_OF = {word: label for label, words in _SEXES.items() for word in words.split()}


def dimension_of(role: str) -> str | None:
    """Return what a column of `Table.columns` divides people by, or None if it holds something else."""
    return role if role in (AGE, SEX) else role.removeprefix(NAMED) if role.startswith(NAMED) else None


def labels_of(dimension: str, texts: Sequence[str], heading: str = "", banded: bool = True) -> list[str]:
    """Return the label of each distinct text of one column: a group, TOTAL or UNKNOWN.

    A text that is none of the known ones stays as it is written. Exact ages are put in bands, if `banded`.
    """
    labels = {text: label for text in texts if (label := _general_label(text))}
    rest = [text for text in texts if text not in labels]
    if dimension == AGE and not _are_codes(rest, heading):
        labels |= {text: TOTAL if band == "0+" else band for text, band in age_labels(rest, banded).items()}
    elif dimension == SEX:
        labels |= _sex_labels(rest, heading)
    spellings = {text.casefold(): text for text in sorted(rest, reverse=True)}
    return [labels.get(text) or spellings[text.casefold()] for text in texts]


def _general_label(text: str) -> str | None:
    words = " ".join(re.findall(r"[^\W_]+|&", plain(text)))
    if (text.lower() in BLANKS and text.lower() != "none") or _UNKNOWNS.fullmatch(words):
        return UNKNOWN
    is_part = (
        _RESTS.search(words)
        or re.search(r"\d", words)
        or len({_SEX_OF.get(word) for word in words.split() if len(word) > 3} - {None}) == 1
    )
    return TOTAL if _TOTALS.fullmatch(words) and not is_part else None


def _are_codes(texts: Iterable[str], heading: str) -> bool:
    """Tell whether a column numbers its age groups, so that 3 is the third group and not three years."""
    grouped = re.search("gr[ou]|band|cat|class|range|rango|faixa|tranche", plain(heading))
    return bool(grouped) and all(text.isdecimal() for text in texts)


def _sex_labels(texts: Sequence[str], heading: str) -> dict[str, str]:
    """M is male, but for "mujer" beside H or V. Alone under "sexo" it could be either, and stays M."""
    words = {text: re.sub(r"\b(total|all)\b", "", plain(text)).strip(".,-: ") for text in texts}
    known, found = dict(_SEX_OF), set(words.values())
    iberian = "sexo" in plain(heading) or "genero" in plain(heading)
    if "v" in found and (iberian or "geslacht" in plain(heading)):
        known["v"] = MALE if iberian else FEMALE
    if "f" not in found and ("h" in found or (iberian and "v" in found)):
        known["m"] = FEMALE
    elif "f" not in found and (iberian or ("v" in found and "v" not in known)):
        del known["m"]
    return {text: known[word] for text, word in words.items() if word in known}
