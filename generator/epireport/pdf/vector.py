"""A chart's SVG as PDF drawing operators.

Vega writes a small part of SVG, which maps onto PDF nearly word for word. A general converter spends far longer on
the labels, and embeds the font again for each chart. Whatever lies outside that part raises `Unusual`.
"""

import re
from functools import cache, lru_cache
from xml.etree.ElementTree import Element

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path

from epireport.pdf.lettering import face

Style = dict[str, str]
INHERITED = {
    "fill": "#000000",
    "stroke": "none",
    "fill-opacity": "1",
    "stroke-opacity": "1",
    "stroke-width": "1",
    "stroke-linecap": "butt",
    "stroke-linejoin": "miter",
    "stroke-miterlimit": "4",
    "stroke-dasharray": "",
    "font-size": "16",
    "font-weight": "normal",
    "text-anchor": "start",
}
KNOWN = {*INHERITED, "opacity", "transform", "clip-path", "d", "x", "y", "x2", "y2", "width", "height"}
KNOWN |= {"viewBox", "font-family", "data-place"}
CAPS = {"butt": 0, "round": 1, "square": 2}
JOINS = {"miter": 0, "round": 1, "bevel": 2}
ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
WEIGHTS = {"normal": "Regular", "400": "Regular", "bold": "Bold", "600": "Bold", "700": "Bold"}
PEN = {"moveTo": "m", "lineTo": "l", "curveTo": "c", "closePath": "h", "endPath": ""}

VERBS = {"M": "m", "L": "l", "Z": "h"}
STEP = re.compile(r"([MLZ])([^MLZ]*)")
STRAIGHT = re.compile(r"(?:[ML]-?[\d.]+,-?[\d.]+|Z)*")
TRANSLATE = re.compile(r"translate\((-?[\d.]+),(-?[\d.]+)\)")


class Unusual(Exception):
    """The picture needs a full SVG converter."""


class Drawing:
    """Its operators use the SVG's own coordinates, with y downwards. Text is drawn at `text_scale` of its size."""

    def __init__(self, svg: Element, text_scale: float = 1) -> None:
        self.styles: set[str] = set()
        """The faces that it uses."""
        self.opacities: dict[str, tuple[float, float]] = {}
        """Of fill and stroke, by the name of each graphics state that it uses."""
        self._text_scale = text_scale
        self._clips = {f"url(#{clip.get('id')})": clip for clip in svg.iter("clipPath")}
        self._lines: list[str] = []
        try:
            self._group(svg, INHERITED)
        except (KeyError, ValueError) as error:
            raise Unusual(str(error)) from None
        self.operators = "\n".join(filter(None, self._lines)).encode()

    def _group(self, group: Element, inherited: Style) -> None:
        style = _style(group, inherited)
        done: dict[object, str] = {}
        for child in group:
            if child.tag == "defs":
                continue
            setting = self._setting(child)
            self._lines.append(setting and f"q {setting}")
            if child.tag == "g":
                self._group(child, style)
            else:  # most marks differ from their neighbours only in where they are
                look = child.tag, child.text, *(attribute for attribute in child.items() if attribute[0] != "transform")
                if look not in done:
                    done[look] = self._mark(child, _style(child, style))
                self._lines.append(done[look])
            self._lines.append(setting and "Q")

    def _setting(self, element: Element) -> str:
        """Where the element is, and what clips it."""
        moved = ""
        if transform := element.get("transform"):
            if not (offset := TRANSLATE.fullmatch(transform)):
                raise Unusual(transform)
            moved = f"1 0 0 1 {offset[1]} {offset[2]} cm"
        if clip := element.get("clip-path"):
            return " ".join([moved, *map(_outline, self._clips[clip]), "W n"])
        return moved

    def _mark(self, element: Element, style: Style) -> str:
        filled = style["fill"] != "none" and element.tag != "line"
        stroked = style["stroke"] != "none" and float(style["stroke-width"]) > 0
        if len(element) or (element.tag == "text" and (stroked or not filled)):
            raise Unusual(element.tag)
        drawn = self._text(element, style) if element.tag == "text" else _outline(element)
        if not drawn or not (filled or stroked):
            return ""
        if element.tag != "text":
            drawn = f"{_stroke(style)} {drawn} {'B' if filled else 'S'}" if stroked else f"{drawn} f"
        drawn = f"{rgb(style['fill'])} rg {drawn}" if filled else drawn
        opacity = float(element.get("opacity", 1))
        alphas = opacity * float(style["fill-opacity"]), opacity * float(style["stroke-opacity"])
        if alphas == (1, 1):
            return drawn
        name = "/Alpha{:.3f}-{:.3f}".format(*alphas)
        self.opacities[name] = alphas
        return f"q {name} gs {drawn} Q"

    def _text(self, element: Element, style: Style) -> str:
        text, font = element.text or "", face(WEIGHTS[style["font-weight"]])
        if not font.covers(text):
            raise Unusual(text)
        size = float(style["font-size"].removesuffix("px")) * self._text_scale
        x = float(element.get("x", 0)) - ANCHORS[style["text-anchor"]] * font.width(text, size)
        self.styles.add(font.style)
        return font.shown(text, size, f"1 0 0 -1 {x:.2f} {float(element.get('y', 0)):.2f}")


def _style(element: Element, inherited: Style) -> Style:
    own = element.attrib
    if not own.keys() <= KNOWN or (len(element) and "opacity" in own):
        raise Unusual(f"{element.tag} with {', '.join(own)}")
    return inherited | {key: value for key, value in own.items() if key in INHERITED} if own else inherited


@cache
def rgb(colour: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", colour):
        raise Unusual(colour)
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour[1:]))


def _stroke(style: Style) -> str:
    dashes = [float(dash) for dash in style["stroke-dasharray"].replace(",", " ").split()]
    return (
        f"{rgb(style['stroke'])} RG {float(style['stroke-width']):.2f} w {float(style['stroke-miterlimit']):.1f} M "
        f"{CAPS[style['stroke-linecap']]} J {JOINS[style['stroke-linejoin']]} j "
        f"[{_numbers(*dashes) if any(dashes) else ''}] 0 d"
    )


def _outline(shape: Element) -> str:
    if shape.tag == "line":
        return f"0 0 m {_numbers(*(float(shape.get(key, 0)) for key in ('x2', 'y2')))} l"
    if shape.tag == "rect":
        return f"{_numbers(*(float(shape.get(key, 0)) for key in ('x', 'y', 'width', 'height')))} re"
    if shape.tag != "path":
        raise Unusual(shape.tag)
    path = shape.get("d", "")
    if STRAIGHT.fullmatch(path):
        return " ".join(f"{point.replace(',', ' ')} {VERBS[verb]}" for verb, point in STEP.findall(path))
    return _curved(path)


@lru_cache(maxsize=256)
def _curved(path: str) -> str:
    """Mostly the same few symbols."""
    pen = RecordingPen()
    parse_path(path, pen)
    return " ".join(
        f"{_numbers(*(value for point in points for value in point))} {PEN[verb]}" for verb, points in pen.value
    )


def _numbers(*values: float) -> str:
    return " ".join(f"{value:.2f}" for value in values)
