"""What the headings of a user's own table mean."""

import re

from epireport.model.measures import EVENTS, MEASURES, Unit
from epireport.read.calendars.date_headings import date_role
from epireport.read.calendars.spellings import plain
from epireport.read.placing.place_headings import PLACE_HEADINGS
from epireport.read.source import COUNTS

LABELLED = "label:"
"""A column that `labels` lists has this role, followed by its entry there."""
PATHOGEN = ("pathogen", "patogeno", "erreger", "pathogene", "krankheitserreger")
"""These headings name the disease too, where no other does."""
_SYNONYMS = {
    "place": PLACE_HEADINGS,
    "disease": "disease, disease name, enfermedad, maladie, malattia, krankheit, doenca, ziekte, agravo, padecimiento, "
    + ", ".join(PATHOGEN),
    "age": "age group, age groups, age grp, age band, age range, age category, age cat, age class, grupo de edad, "
    "grupo edad, grupos de edad, grupo etario, rango de edad, rango edad, faixa etaria, grupo de idade, classe d age, "
    "classe age, groupe d age, tranche d age, tranche age, altersgruppe, altersgruppen, altersklasse, age years, "
    "age in years, age yrs, age, ages, edad, edad anos, idade, alter",
    "sex": "sex, gender, sexo, genero, sexe, geschlecht",
    "incomplete": "incomplete, is incomplete, in reporting delay period, reporting delay period, partial week, "
    "is partial, complete, is complete, incompleto, incomplet, unvollstandig",
    "indicator": "measure, indicator, metric, indicador, indicateur, indikator",
    "value": "value",
    "variant": "variant, lineage, variante",
    "sequences": "sequences, num sequences, sequenced",
    "sequences_total": "sequences total, total sequences, num sequences total",
    "population": "population, pop, inhabitants, residents, total population, population size, poblacion, "
    "habitantes, popolazione, abitanti, bevolkerung, bevoelkerung, einwohner, populacao, habitants",
    "cases": "cases, case, confirmed cases, positive cases, confirmed, infections, positives, positive, "
    "positive tests, casos, casos confirmados, confirmados, casi, positivi, cas, cas confirmes, falle, faelle, "
    "fallzahl, neuinfektionen, gevallen",
    "deaths": "deaths, death, confirmed deaths, fatalities, deceased, dead, died, fallecidos, muertes, defunciones, "
    "deceduti, decessi, morti, deces, todesfalle, todesfaelle, tote, obitos, mortes",
    "admissions": "admissions, hospital admissions, hosp admissions, hospitalisations, hospitalizations, admitted, "
    "ingresos, hospitalizaciones, hospitalisierungen",
    "icu_admissions": "icu admissions, intensive care admissions, ingresos uci",
    "hospital": "hospital, in hospital, hospital patients, hosp patients, patients in hospital, inpatients, "
    "hospital occupancy, hospitalised, hospitalized, currently hospitalised, currently hospitalized, hospitalizados",
    "icu": "icu, in icu, icu patients, patients in icu, icu occupancy, intensive care, in intensive care, uci, "
    "terapia intensiva",
    "beds": "beds, hospital beds",
    "icu_beds": "icu beds, intensive care beds",
    "vaccinated": "vaccinated, people vaccinated, vacunados",
    "fully_vaccinated": "fully vaccinated, people fully vaccinated",
    "mobility": "mobility, mobility change, movilidad",
}
NEW = {"new", "daily", "weekly", "nuevos", "nuevas", "diarios", "nuovi", "nouveaux", "neue", "neu", "novos", "nieuwe"}
NEW |= {"semanales", "semanais", "novas", "nouvelles", "hebdomadaires", "quotidiens", "wochentliche", "tagliche"}
CUMULATIVE = {"cumulative", "cum", "cumul", "accumulated", "acumulados", "acumuladas", "acumulado", "cumules", "ytd"}
CUMULATIVE |= {"cumule", "cumulees", "kumuliert", "kumulierte", "kumulativ", "kumulative"}
TOTAL = {"total", "totals", "totale", "totales", "totais", "totaux", "gesamt"} | CUMULATIVE
FILLERS = {"number", "num", "no", "nr", "n", "of", "count", "reported", "covid", "19", "anzahl", "numero", "de"}
_VALUES = {"value", "values", "metricvalue", "datavalue", "obsvalue", "observation", "count", "counts", "n", "number"}
_VALUES |= {"total", "valor", "valeur", "wert", "anzahl", "nombre", "numero", "cantidad", "quantidade", "frequency"}
_DATE_FORMAT = re.compile(r"\([ymdaj]{1,4}([-/.][ymdaj]{1,4}){2}\)|\((iso|utc)\)", re.IGNORECASE)


def key(heading: str) -> str:
    """Return a heading without case, accents, spaces and punctuation."""
    return "".join(_words(heading))


def is_value_heading(heading: str) -> bool:
    """Tell whether a heading says that its column holds figures, but not of what."""
    return key(heading) in _VALUES


def says_new(heading: str) -> bool:
    """Tell whether a heading says that its figures are each period's own, as "New cases" does."""
    return bool(NEW.intersection(_words(heading))) or key(heading).startswith(("new", "daily"))


def says_cumulative(heading: str) -> bool:
    """Tell whether a heading plainly says that its figures run on. "Total" may also mean all kinds together."""
    return bool(re.search(r"cum|kum|todate|ytd|sofar", key(heading)))


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)))


_ROLES = {
    key(name): (role, rank) for role, names in _SYNONYMS.items() for rank, name in enumerate(names.split(", "), 1)
} | {key(role): (role, 1) for role in COUNTS}
"""A measure's own name always reads its column, so a new measure needs no synonyms."""
_IN_PERCENT = {name for name, measure in MEASURES.items() if measure.unit is Unit.PERCENT}


def measure_headings() -> dict[str, str]:
    """Return the measure of each usual heading for one, by the heading's key."""
    return {heading: role for heading, (role, _) in _ROLES.items() if role in MEASURES}


def role_of(heading: str) -> tuple[str, int] | None:
    """Return a heading's role, and its rank among the headings of that role: the lowest is the one to read.

    "New cases" outranks "Cases", since a table that has both keeps its running total in the second.
    """
    found = _role_by_words(_words(_DATE_FORMAT.sub("", heading)))
    return found if found and ("%" not in heading or found[0] in _IN_PERCENT) else None


def _role_by_words(words: list[str]) -> tuple[str, int] | None:
    if found := _ROLES.get("".join(words)) or date_role(words):
        return found
    new, total = NEW.intersection(words), TOTAL.intersection(words)
    stem = "".join(word for word in words if word not in FILLERS | new | total)
    if len(words) == 1 and (glued := re.fullmatch(r"(new|daily|total|cumulative)(\w+)", words[0])):
        return role_of(" ".join(glued.groups()))
    role, rank = _ROLES.get(stem, ("", 0))
    if role in EVENTS and total:
        return (role, rank) if new and total <= {"total"} else (f"total_{role}", rank)
    if role in EVENTS:
        return role, rank - 100 * bool(new)
    return (role, rank) if role in (*MEASURES, "population") and not new else None
