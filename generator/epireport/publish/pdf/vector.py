"""A chart's SVG as PDF drawing operators.

Vega writes a small part of SVG, which maps onto PDF nearly word for word. A general converter spends far longer on
the labels, and embeds the font again for each chart. Whatever lies outside that part raises `Unusual`.
"""

import re
from functools import cache, lru_cache
from xml.etree.ElementTree import Element

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path

from epireport.publish.pdf.lettering import face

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
        self._clips = {f"url(#{each.get('id')})": each for each in svg.iter("clipPath")}
        self._lines: list[str] = []
        try:
            self._draw(svg, INHERITED)
        except (KeyError, ValueError) as error:
            raise Unusual(str(error)) from None
        self.operators = "\n".join(self._lines).encode()

    def _draw(self, element: Element, inherited: dict[str, str]) -> None:
        own, group = element.attrib, element.tag in ("svg", "g")
        if element.tag == "defs":
            return
        if not own.keys() <= KNOWN or (group and "opacity" in own) or (not group and len(element)):
            raise Unusual(element.tag)
        style = inherited | {key: value for key, value in own.items() if key in INHERITED} if own else inherited
        if own:
            self._lines.append("q")
        if "transform" in own:
            if not (moved := TRANSLATE.fullmatch(own["transform"])):
                raise Unusual(own["transform"])
            self._lines.append(f"1 0 0 1 {moved[1]} {moved[2]} cm")
        if "clip-path" in own:
            self._lines += [*map(_outline, self._clips[own["clip-path"]]), "W n"]
        if group:
            for child in element:
                self._draw(child, style)
        else:
            self._paint(element, style)
        if own:
            self._lines.append("Q")

    def _paint(self, element: Element, style: dict[str, str]) -> None:
        filled = style["fill"] != "none" and element.tag != "line"
        stroked = style["stroke"] != "none" and float(style["stroke-width"]) > 0
        opacity = float(element.get("opacity", 1))
        alphas = opacity * float(style["fill-opacity"]), opacity * float(style["stroke-opacity"])
        if alphas != (1, 1):
            name = "/Alpha{:.3f}-{:.3f}".format(*alphas)
            self.opacities[name] = alphas
            self._lines.append(f"{name} gs")
        if filled:
            self._lines.append(f"{rgb(style['fill'])} rg")
        if element.tag == "text":
            if stroked or not filled:
                raise Unusual("outlined text")
            self._write(element, style)
        elif (outline := _outline(element)) and (filled or stroked):
            self._lines += [_stroke(style), outline, "B" if filled else "S"] if stroked else [outline, "f"]

    def _write(self, element: Element, style: dict[str, str]) -> None:
        text, font = element.text or "", face(WEIGHTS[style["font-weight"]])
        if not font.covers(text):
            raise Unusual(text)
        size = float(style["font-size"].removesuffix("px")) * self._text_scale
        x = float(element.get("x", 0)) - ANCHORS[style["text-anchor"]] * font.width(text, size)
        self.styles.add(font.style)
        self._lines.append(font.shown(text, size, f"1 0 0 -1 {x:.2f} {float(element.get('y', 0)):.2f}"))


@cache
def rgb(colour: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", colour):
        raise Unusual(colour)
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour[1:]))


def _stroke(style: dict[str, str]) -> str:
    dashes = [float(each) for each in style["stroke-dasharray"].replace(",", " ").split()]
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
        f"{_numbers(*(each for point in points for each in point))} {PEN[verb]}" for verb, points in pen.value
    )


def _numbers(*values: float) -> str:
    return " ".join(f"{value:.2f}" for value in values)
