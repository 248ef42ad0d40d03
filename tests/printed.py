"""PDFs as their readers meet them."""

import shutil
import subprocess

import pytest
from pikepdf import Page

from epireport.resources import FONTS, TEMPLATES

STYLE = (TEMPLATES / "pdf/print.css").read_text(encoding="utf-8")
FONT_FILES = {f"fonts/{path.name}": path.read_bytes() for path in sorted(FONTS.glob("*.ttf"))}


def poppler(tool, *arguments):
    if not shutil.which(tool):
        pytest.skip(f"{tool}, of poppler-utils, is not installed")
    return subprocess.run([tool, *arguments], capture_output=True, check=True, timeout=60).stdout


def texts(path):
    """What a search finds on each page, with single spaces."""
    pages = poppler("pdftotext", "-raw", "-enc", "UTF-8", path, "-").decode().split("\f")[:-1]
    return [" ".join(page.split()) for page in pages]


def outline(pdf):
    """Each bookmark's label, with the index of its page and its own bookmarks."""

    def read(items):
        return {item.title: (pdf.pages.index(Page(item.destination[0])), read(item.children)) for item in items}

    with pdf.open_outline() as opened:
        return read(opened.root)


def links(pdf, index):
    """Where the links of a page lead: to the index of a page, or to an address."""
    found = pdf.pages[index].get("/Annots", [])
    return [pdf.pages.index(Page(link.Dest[0])) if "/Dest" in link else str(link.A.URI) for link in found]
