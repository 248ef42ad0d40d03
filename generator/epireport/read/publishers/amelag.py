"""RKI's wastewater surveillance (AMELAG): the national curve, and the samples of single treatment plants."""

from epireport.model.diseases import COVID, disease_id, usual_id
from epireport.read.publishers.download import Download, mapped

_DISEASES = {"Influenza A+B": "influenza"}


def tidy(download: Download) -> Download:
    """Keep one virus's rows. Levels of types are never added up: the file has their sum under "A+B"."""
    download = download.filtered("typ")
    types = download.text("typ")  # the first files were of SARS-CoV-2 alone, and lack this column
    diseases = mapped(types, lambda name: _DISEASES.get(name) or disease_id(name) or COVID)
    given = download.source.disease or ""
    if usual_id(given) == "rsv" and given not in set(diseases):
        diseases = diseases.mask(types.isin(["RSV A+B", "RSV A/B"]), "rsv")
    disease = download.picked({name: f"rows of {text}" for name, text in zip(diseases, types, strict=True)})
    download = download.where(diseases == disease).with_keys(disease=disease)
    download = download.only_one("typ", "has RSV from two sets of plants: types A and B added up, or not told apart.")
    if download.heading("standort"):
        return download.with_column("plant", download.text("standort"), "place").with_keys(cadence="daily")
    return download.with_keys(country="DE")
