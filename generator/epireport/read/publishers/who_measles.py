"""WHO's provisional monthly cases of measles and rubella."""

from epireport.read.publishers.download import Download


def tidy(download: Download) -> Download:
    """Read one disease's total, which leaves out cases that are only suspected, or discarded."""
    counts = {disease: download.numbers(f"{disease} total") for disease in ("measles", "rubella")}
    disease = download.picked({name: f"{found.count():,} rows" for name, found in counts.items() if found.count()})
    download = download.where(counts[disease].notna())
    return download.with_keys(disease=disease, columns={"cases": download.heading(f"{disease} total")})
