"""Places that the registry does not know."""

from collections import defaultdict
from collections.abc import Iterable

from epireport.model.place import TOTAL, Place
from epireport.places.registry import entries
from epireport.places.spelling import identity, slug
from epireport.places.stand_ins import UNNAMED


def unknown(name: str, *, marked: bool = False) -> Place:
    plain = slug(name)
    taken = plain == TOTAL or plain.upper() in entries()
    return Place(slug(name, marked=marked or taken), " ".join(name.split()) or UNNAMED.text)


def distinct(names: Iterable[str], taken: Iterable[str] = ()) -> dict[str, Place]:
    """Return places for unknown names: one for each name, case and spaces aside, and the same in any order of rows."""
    spellings = defaultdict(list)
    for name in names:
        spellings[identity(name)].append(name)
    places: dict[str, Place] = {}
    ids = {id.lower() for id in taken}
    for key in sorted(spellings, key=lambda key: (not key.isalnum(), key)):
        # Prefer "Ward 7" to "WARD 7", "ward 7" and "Ward7".
        name = min(
            spellings[key],
            key=lambda spelling: (-len(spelling.split()), spelling.isupper() or spelling.islower(), spelling),
        )
        place = unknown(name)
        if place.id in ids:
            place = unknown(name, marked=True)
        ids.add(place.id)
        places |= dict.fromkeys(spellings[key], place)
    return places
