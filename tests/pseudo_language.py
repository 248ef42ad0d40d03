"""A catalogue for Russian that nobody translated: every message is ‹wrapped›, and its letters are Cyrillic.

So any Latin letter that a reader sees came from outside the catalogue. A count is followed by a Greek letter that
tells which plural form was chosen.
"""

import re
import string
from functools import cache

from babel.messages import Catalog
from babel.messages.pofile import write_po

from epireport.extraction import catalogue_template

FORMS = "αβγ"
CYRILLIC = "абцдефгхийклмнопщрстувшжыз"
LETTERS = str.maketrans(string.ascii_letters, CYRILLIC + CYRILLIC.upper())
SYNTAX = re.compile(r"(\{[\w:]+\}|</?(?:a|b|unseen)>|&\w+;)")
LIST_OR_TABLE = re.compile(r"[-*] |\d+\. |\|")


def disguised(message, form=""):
    """Numbers in a message's own text lose their English separators, as a translator would change them."""
    message = re.sub(r"(?<=\d)[,.](?=\d)", lambda sign: "\u00a0" if sign[0] == "," else "·", message)
    text = "".join(part if SYNTAX.fullmatch(part) else part.translate(LETTERS) for part in SYNTAX.split(message))
    text = re.sub(r"\{count(:\w+)?\}", rf"\g<0>{form}", text)
    return text if LIST_OR_TABLE.match(message) else f"‹{text}›"


@cache
def messages():
    return [message for message in catalogue_template() if message.id]


def write_catalogue(folder, without=()):
    """Write `locales/ru.po` in a project's folder. Its flags are those that Babel's tools would add."""
    catalogue = Catalog("ru", fuzzy=False)
    for message in messages():
        if message.pluralizable:
            translation = tuple(disguised(message.id[min(index, 1)], form) for index, form in enumerate(FORMS))
        else:
            translation = "" if message.id in without else disguised(message.id)
        catalogue.add(message.id, translation, context=message.context)
    (folder / "locales").mkdir(exist_ok=True)
    with (folder / "locales/ru.po").open("wb") as file:
        write_po(file, catalogue)
    return folder / "locales/ru.po"
