"""Text as XML can hold it."""

import html
import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    """Safe between tags and in a quoted attribute. A character that XML forbids becomes a space."""
    return html.escape(_FORBIDDEN.sub(" ", text))
