"""What is wrong with a config's keys, in the words and the numbering of the person who wrote them."""

from collections.abc import Mapping
from typing import Any, get_args, get_origin

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from epireport.errors import suggest

_TABLES = (Mapping, dict)


def explained(error: ErrorDetails, keys: dict[str, Any], model: type[BaseModel]) -> str:
    """Return the place of a fault that validating `keys` as `model` found, and its fix."""
    *parents, last = error["loc"] or ("",)
    if error["type"] == "extra_forbidden":
        return f"{_where(parents, keys)}there is no key '{last}'. {suggest(str(last), _keys_at(parents, model))}"
    if error["type"] == "missing":
        return f"{_where(parents, keys)}add {'a [[section]]' if last == 'section' else f'the key {last!r}'}."
    if error["type"] == "value_error":
        reason = error["msg"].removeprefix("Value error, ")
        return f"{_where(list(error['loc']), keys)}{reason}{'' if reason[-1] in '.?…' else '.'}"
    if error["loc"] == ("section",):
        return "start each section with [[section]], in double brackets."
    wanted = error["msg"].replace("Input should", "it should").replace("tuple", "list")
    return f"{_where(list(error['loc']), keys)}{error['input']!r} will not do: {wanted}."


def _where(steps: list[int | str], keys: dict[str, Any]) -> str:
    """Return a place in the file as a user counts: "section 'spain', source 2, date_order: "."""
    words: list[str] = []
    for step in steps:
        if isinstance(step, str):
            words.append(step)
        elif words == ["section"] and isinstance(section := keys["section"][step], dict) and "id" in section:
            words[-1] = f"section '{section['id']}'"
        else:
            words[-1] = f"{words[-1].removesuffix('s')} {step + 1}"
    return f"{', '.join(words)}: " if words else ""


def _keys_at(steps: list[int | str], model: Any) -> list[str]:
    for step in (step for step in steps if isinstance(step, str)):
        if get_origin(model) in _TABLES:  # the step is a name of the user's own
            model = get_args(model)[1]
            continue
        kind = next(field.annotation for name, field in model.model_fields.items() if step in (name, field.alias))
        model = kind if get_origin(kind) in _TABLES else next(iter(get_args(kind)), kind)
    return [field.alias or name for name, field in model.model_fields.items()]
