"""Searchable text in the bundled font, for what WeasyPrint does not set: chart labels and page numbers."""

from functools import cache
from itertools import islice

from pikepdf import Array, Dictionary, Name, Object, Pdf, String

from epireport.resources import FONTS

FILES = {"Regular": FONTS / "Inter-Regular.ttf", "Bold": FONTS / "Inter-Bold.ttf"}
CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class Face:
    """One weight of the font. Lengths are in thousandths of the text's size, as in a PDF."""

    def __init__(self, style: str) -> None:
        from fontTools.ttLib import TTFont

        self.style = style
        with TTFont(FILES[style]) as font:
            head, line, metrics = font["head"], font["hhea"], font["hmtx"]
            unit = 1000 / head.unitsPerEm
            self._glyphs = {chr(code): font.getGlyphID(name) for code, name in sorted(font.getBestCmap().items())}
            self._widths = [round(metrics[name][0] * unit) for name in font.getGlyphOrder()]
            self._box = [round(edge * unit) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)]
            self._ascent, self._descent = round(line.ascent * unit), round(line.descent * unit)

    def covers(self, text: str) -> bool:
        return all(character in self._glyphs for character in text)

    def width(self, text: str, size: float) -> float:
        return size * sum(self._widths[self._glyphs[character]] for character in text) / 1000

    def shown(self, text: str, size: float, matrix: str) -> str:
        """The operators that write the text, on a page whose fonts include this one under the name of its style."""
        glyphs = "".join(f"{self._glyphs[character]:04x}" for character in text)
        return f"BT /{self.style} {size:.2f} Tf {matrix} Tm <{glyphs}> Tj ET"

    def embedded(self, pdf: Pdf) -> Object:
        name, program = Name(f"/Inter-{self.style}"), FILES[self.style].read_bytes()
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=name,
            Flags=4,
            FontBBox=self._box,
            ItalicAngle=0,
            Ascent=self._ascent,
            Descent=self._descent,
            CapHeight=self._ascent,
            StemV=80,
            FontFile2=pdf.make_stream(program, Length1=len(program)),
        )
        glyphs = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=name,
            CIDSystemInfo=Dictionary(Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0),
            CIDToGIDMap=Name.Identity,
            FontDescriptor=pdf.make_indirect(descriptor),
            W=Array([0, Array(self._widths)]),
        )
        font = Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=name,
            Encoding=Name("/Identity-H"),
            DescendantFonts=[pdf.make_indirect(glyphs)],
            ToUnicode=pdf.make_stream(self._to_unicode()),
        )
        return pdf.make_indirect(font)

    def _to_unicode(self) -> bytes:
        """Where characters share a glyph, as the two spaces do, a search finds the first."""
        characters = {glyph: character for character, glyph in reversed(self._glyphs.items())}
        lines = (f"<{glyph:04x}> <{letter.encode('utf-16-be').hex()}>" for glyph, letter in sorted(characters.items()))
        blocks = []
        while block := list(islice(lines, 100)):
            blocks += [f"{len(block)} beginbfchar", *block, "endbfchar"]
        return CMAP.format("\n".join(blocks)).encode()


@cache
def face(style: str = "Regular") -> Face:
    return Face(style)
