"""The headings of columns of places, in English, Spanish, French, Portuguese and German. The lists are model-made."""

import re

from epireport.places.scale import Scale
from epireport.read.calendars.spellings import plain

_USUAL = (
    "place, place name, location name, location, area name, area, region name, region, state name, state, "
    "province, county, district, municipality, city, country name, country, country region, countries, territory, "
    "countries and territories, entity, jurisdiction, geography, geo, ward, site, hospital name, facility, name, "
    "lugar, provincia, ccaa, comunidad, comunidad autonoma, municipio, pais, regione, comune, paese, land, ort, "
    "bundesland, kreis, landkreis, gebiet, lieu, pays, departement, gemeente, provincie, place id, area code, "
    "region code, country code, iso code, iso, iso 2, iso 3, geo id, fips, code"
)
_UNSCALED = (
    "geo value, geo name, geography name, reporting area, jurisdiction name, org unit, org unit name, "
    "organisation unit, organisation unit name, organization unit, organization unit name, ou name, health region, "
    "who region, region sanitaria, regiao, nom region, libelle region, territoire, territorio, zone, zona, "
    "geographic aggregation, geographic area"
)
_SCALED = {
    Scale.COUNTRY: "country, country name, country region, countries, countries and territories, country territory, "
    "country area territory, country or area, nation, pais, paese, pays, adm 0, adm 0 name, admin 0, admin 0 name, "
    "country code, iso 2, iso 3, iso a 0, iso 3 code, country iso 3",
    Scale.STATE: "state, state name, province, province name, province state, state province, province territory, "
    "province or territory, state territory, state ut, prname, governorate, prefecture, oblast, canton, kanton, "
    "provincia, provincie, ccaa, comunidad autonoma, departamento, departement, estado, entidad, entidad federativa, "
    "uf, sigla uf, sg uf, unidade federativa, unidade da federacao, bundesland, adm 1, adm 1 name, admin 1, "
    "admin 1 name, state code, state abbr, state abbreviation, state fips, province code",
    Scale.COUNTY: "county, county name, parish, district, district name, health district, health zone, lga, "
    "local authority, borough, distrito, zone de sante, district sanitaire, kreis, landkreis, stadtkreis, bezirk, "
    "adm 2, adm 2 name, admin 2, admin 2 name, county fips, county code, district code",
    Scale.LOCAL: "municipality, municipality name, city, city name, town, sub county, ward, site, hospital, "
    "hospital name, facility, facility name, health facility, municipio, nome municipio, municipio nome, ciudad, "
    "cidade, comuna, localidad, comune, commune, ville, gemeente, gemeinde, stadt, adm 3, adm 3 name, admin 3, "
    "admin 3 name",
}
_CODES = (
    "place id, area code, region code, country code, iso code, iso, iso 2, iso 3, geo id, fips, code, fips code, "
    "county fips, state fips, state code, state abbr, state abbreviation, province code, county code, district code, "
    "location id, location code, geo code, geography code, iso 3 code, country iso 3, iso a 0, iso 3166 2, "
    "org unit id, org unit code, organisation unit id, organisation unit code, ibge, ibge code, codigo ibge, "
    "cod ibge, codigo municipio, cod municipio, code insee, id landkreis, landkreis id"
)
_TYPES = (
    "geo type, geo level, geography type, geographic level, location type, location level, area type, region type, "
    "place type, admin level, nivel geografico, niveau geographique"
)


def _key(heading: str) -> str:
    return "".join(re.findall(r"[^\W_]+", plain(heading)))


def _keys(headings: str) -> frozenset[str]:
    return frozenset(map(_key, headings.split(", ")))


_SCALES = {key: scale for scale, headings in _SCALED.items() for key in _keys(headings)}
_USUAL_KEYS, _CODE_KEYS, _TYPE_KEYS = _keys(f"{_USUAL}, hospital"), _keys(_CODES), _keys(_TYPES)
_ALL = ", ".join([_USUAL, _UNSCALED, *_SCALED.values(), _CODES]).split(", ")
PLACE_HEADINGS = ", ".join(heading for heading in dict.fromkeys(_ALL) if heading != "hospital")
"""These are in order of preference. "Hospital" is a measure, unless its cells are names."""


def scale_of(heading: str) -> Scale | None:
    return _SCALES.get(_key(heading))


def is_usual(heading: str) -> bool:
    """Tell whether a heading names the place even in a source that adds up its rows or names its one place."""
    return _key(heading) in _USUAL_KEYS


def heads_codes(heading: str) -> bool:
    return _key(heading) in _CODE_KEYS


def heads_place_types(heading: str) -> bool:
    """Tell whether a column says what kind of place each row is for, as "geo_type" does with "nation" and "state"."""
    return _key(heading) in _TYPE_KEYS
