"""WHO's FluNet: specimens and detections by country, week and kind of surveillance site."""

import pandas as pd

from epireport.model.diseases import is_same
from epireport.read.publishers.download import Download, mapped

_TYPES = {"influenza a": "INF_A", "influenza b": "INF_B"}


def tidy(download: Download) -> Download:
    """Give one disease's detections and tests, on the weeks that `weeks` asks for. The preset adds up the sites."""
    download = download.filtered("ORIGIN_SOURCE")
    system = (download.source.weeks or ("iso" if download.heading("ISO_WEEK | ISO_WEEKSTARTDATE") else "mmwr")).upper()
    if download.heading(f"{system}_YEAR") and download.heading(f"{system}_WEEK"):
        weeks = download.text(f"{system}_YEAR") + "-W" + download.text(f"{system}_WEEK")
        download = download.with_column("week", weeks, "date").with_keys(weeks=system.lower())
    else:
        weeks = download.text(f"{system}_WEEKSTARTDATE")
        download = download.with_keys(columns={"start": f"{system}_WEEKSTARTDATE"})
    places = _places(download)
    disease, found = _detections(download)
    tested = download.numbers("RSV_PROCESSED" if disease == "rsv" else "SPEC_PROCESSED_NB").where(found.notna())
    # A share of tests would be too high if it left out the tests of some of the sites whose detections it counts.
    untold = ((found > 0) & tested.isna()).groupby([places.to_numpy(), weeks.to_numpy()]).transform("any")
    download = download.with_column("detections", found, "cases").with_column("tested", tested.mask(untold), "tests")
    if (places != "").any():
        download = download.with_column("area", places, "place")
    return download.with_keys(disease=disease)


def _places(download: Download) -> pd.Series:
    """Return the ISO codes, or the name where WHO made a code up, as for the nations of the United Kingdom."""
    codes = download.text("COUNTRY_CODE")
    names = download.text("COUNTRY_AREA_TERRITORY | COUNTRY/AREA/TERRITORY")
    names = mapped(names, lambda name: name.removeprefix("United Kingdom, ").partition(" (in accordance")[0])
    return codes.mask((names != "") & ~codes.str.fullmatch("[A-WYZ][A-Z]{2}").astype(bool), names)


def _detections(download: Download) -> tuple[str, pd.Series]:
    """Return the disease and its detections. Where a week has none, INF_ALL may be blank beside types of zero."""
    types = {disease: download.numbers(heading) for disease, heading in _TYPES.items()}
    both = types["influenza a"].add(types["influenza b"], fill_value=0)
    counts = {"influenza": download.numbers("INF_ALL").fillna(both), "rsv": download.numbers("RSV")}
    counts |= {disease: found for disease, found in types.items() if is_same(disease, download.source.disease or "")}
    disease = download.picked({name: f"{found.count():,} rows" for name, found in counts.items() if found.count()})
    return disease, counts[disease]
