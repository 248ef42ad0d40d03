from contextlib import ExitStack
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import pikepdf
import pytest
from PIL import Image

from epireport.errors import ReportError
from epireport.pdf import placing
from epireport.pdf.vector import Drawing, Unusual
from printed import poppler, texts

SHAPES = """
<g fill="none" transform="translate(20,10)">
  <path d="M0,150L40,20L90,100L90,150Z" fill="#17599f"/>
  <path d="M30,30L150,30L150,90L30,90Z" fill="#b9480c" opacity="0.3"/>
  <path d="M100,140L180,60L280,120" stroke="#0a7267" stroke-width="8" stroke-linecap="round"/>
  <line transform="translate(0,165)" x2="280" y2="0" stroke="#000000" stroke-width="6" stroke-dasharray="20,10"/>
  <path transform="translate(200,20)" d="M15,0A15,15,0,1,1,-15,0A15,15,0,1,1,15,0" fill="#6d3a9c"/>
  <path transform="translate(250,20)" d="M15,0A15,15,0,1,1,-15,0A15,15,0,1,1,15,0" fill="#6d3a9c"/>
  <g clip-path="url(#frame)"><path d="M220,40h80v40h-80Z" fill="#8a6500"/></g>
  <text text-anchor="end" transform="translate(270,150)" font-size="24px" fill="#1b2430">ρ₇ 1,000</text>
  <text text-anchor="middle" transform="translate(130,20)" font-size="24px" font-weight="bold" fill="#1b2430">Mid</text>
</g>
<defs><clipPath id="frame"><rect x="0" y="0" width="250" height="70"/></clipPath></defs>
"""


def svg(body):
    return f'<svg viewBox="0 0 320 190" font-family="Inter, sans-serif" font-size="12">{body}</svg>'


def placed(path, picture):
    with ExitStack() as sources, pikepdf.new() as pdf:
        page = pdf.add_blank_page(page_size=(200, 140))
        box = pikepdf.Rectangle(20, 20, 180, 120)
        page.contents_add(placing.Placer(pdf, sources).place(page, "chart", picture, box))
        pdf.save(path)
    return path


def pixels(path):
    return np.asarray(Image.open(BytesIO(poppler("pdftoppm", "-r", "200", "-png", path))).convert("RGB"), dtype=int)


def test_a_chart_looks_as_a_full_svg_converter_draws_it(tmp_path):
    forced = svg(SHAPES + "<circle r='0'/>")
    assert Drawing(ElementTree.fromstring(svg(SHAPES))).operators
    with pytest.raises(Unusual):
        Drawing(ElementTree.fromstring(forced))
    ours, theirs = pixels(placed(tmp_path / "a.pdf", svg(SHAPES))), pixels(placed(tmp_path / "b.pdf", forced))
    assert (ours < 200).any(axis=2).mean() > 0.08
    assert (np.abs(ours - theirs) > 60).any(axis=2).mean() < 0.002


def test_labels_can_be_searched(tmp_path):
    label = "ρ₇ A₁₄ ↗ Côte d’Ivoire (Łódź) \\"
    assert texts(placed(tmp_path / "a.pdf", svg(f'<text y="50">{label}</text>'))) == [label]


@pytest.mark.parametrize(
    "body",
    [
        "<text>東京</text>",
        '<text transform="rotate(90)">Up</text>',
        "<text><tspan>Two</tspan></text>",
        '<path d="M0,0L9,9L0,9Z" fill="red"/>',
        '<path d="M0,0L9,9L0,9Z" fill-rule="evenodd"/>',
        '<g opacity="0.5"><path d="M0,0L9,9L0,9Z"/></g>',
    ],
)
def test_what_the_quick_way_would_draw_wrongly_goes_to_the_converter(body):
    with pytest.raises(Unusual):
        Drawing(ElementTree.fromstring(svg(body)))


def test_a_broken_chart_fails_the_build(tmp_path):
    with pytest.raises(ReportError, match="could not be placed"):
        placed(tmp_path / "a.pdf", svg("<g>"))
