"""Charts put into the empty boxes of laid-out pages."""

from contextlib import ExitStack
from functools import cache
from io import BytesIO
from types import ModuleType
from xml.etree import ElementTree

from pikepdf import Dictionary, Name, Object, Page, Pdf, Rectangle

from epireport.charts import theme
from epireport.errors import ReportError
from epireport.pdf.lettering import face
from epireport.pdf.vector import Drawing, Unusual
from epireport.resources import FONTS

LARGEST_TEXT = 7.5
"""In points. The labels of an enlarged chart stay the size of the text around it."""
BLEED = 10
"""How far labels may stand out of a chart, in its own units, as they may on the site."""


class Placer:
    """`sources` keeps open the files that `pdf` borrows from, and must outlast its saving."""

    def __init__(self, pdf: Pdf, sources: ExitStack) -> None:
        self._pdf, self._sources = pdf, sources
        self._fonts: dict[str, Object] = {}

    def place(self, page: Page, name: str, svg: str, box: Rectangle) -> bytes:
        """The operators that draw the chart as large as the box allows, at its top left."""
        try:
            root = ElementTree.fromstring(svg)
            width, height = map(float, root.attrib["viewBox"].split()[2:])
            scale = min(box.width / width, box.height / height)
            if scale <= 0:
                raise ValueError("its box has no size")
            try:
                form = self._translated(root, width, height, min(1, LARGEST_TEXT / (scale * theme.TEXT_SIZE)))
            except Unusual:
                form = self._converted(root, width, height)
        except (ElementTree.ParseError, KeyError, ValueError) as error:
            raise ReportError(f"A chart ({name}) could not be placed in the PDF: {error}.") from None
        bleed = scale * BLEED
        area = Rectangle(
            box.llx - bleed, box.ury - scale * height - bleed, box.llx + scale * width + bleed, box.ury + bleed
        )
        label = page.add_resource(form, Name.XObject, Name(f"/{name}"))
        return page.calc_form_xobject_placement(form, label, area, allow_expand=True)

    def _translated(self, svg: ElementTree.Element, width: float, height: float, text_scale: float) -> Object:
        drawing = Drawing(svg, text_scale)
        for style in sorted(drawing.styles - self._fonts.keys()):
            self._fonts[style] = face(style).embedded(self._pdf)
        resources = Dictionary(
            Font=Dictionary({f"/{style}": self._fonts[style] for style in sorted(drawing.styles)}),
            ExtGState=Dictionary(
                {name: Dictionary(ca=fill, CA=line) for name, (fill, line) in drawing.opacities.items()}
            ),
        )
        return self._pdf.make_stream(
            f"1 0 0 -1 0 {height} cm\n".encode() + drawing.operators,
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=[-BLEED, -BLEED, width + BLEED, height + BLEED],
            Resources=resources,
        )

    def _converted(self, svg: ElementTree.Element, width: float, height: float) -> Object:
        """The slow way, which knows all of SVG and finds other scripts among the system's fonts."""
        svg.set("xmlns", "http://www.w3.org/2000/svg")
        svg.set("viewBox", f"{-BLEED} {-BLEED} {width + 2 * BLEED} {height + 2 * BLEED}")
        whole = ElementTree.tostring(svg, encoding="unicode")
        source = self._sources.enter_context(Pdf.open(BytesIO(_converter().svg_to_pdf(whole))))
        return self._pdf.copy_foreign(source.pages[0].as_form_xobject())


@cache
def _converter() -> ModuleType:
    import vl_convert

    vl_convert.register_font_directory(str(FONTS))
    return vl_convert
