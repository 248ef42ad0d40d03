"""CDC's FluView Interactive: visits for influenza-like illness, and clinical laboratories' tests."""

from epireport.read.publishers.download import Download, mapped

_PERCENTAGES = ("% WEIGHTED ILI", "%UNWEIGHTED ILI", "PERCENT POSITIVE")


def tidy(download: Download) -> Download:
    """Name the nation, whose region is written X, and blank the 0% of a week in which nobody was seen or tested."""
    download = download.counting("influenza", "influenza-like illness")
    download = download.only_one("REGION TYPE", "has several kinds of region, which overlap.")
    regions = mapped(download.text("REGION"), lambda name: f"HHS {name}" if name.startswith("Region ") else name)
    download = download.with_column("area", regions.mask(download.text("REGION TYPE") == "National", "US"), "place")
    nobody = download.numbers("TOTAL PATIENTS | TOTAL SPECIMENS") == 0
    for heading in filter(None, map(download.heading, _PERCENTAGES)):
        download = download.with_column(heading, download.text(heading).mask(nobody, ""))
    return download
