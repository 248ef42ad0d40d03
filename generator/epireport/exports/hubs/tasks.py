"""A hub's `tasks.json`, in any version of the hubverse schema, as far as a submission needs it."""

import json
import shlex
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from epireport.errors import ReportError

NOT_APPLICABLE = "NA"
"""The cell of a task id that a target has no use for."""


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, protected_namespaces=())


class Values(_Part):
    """What a column may hold, as text."""

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()

    @field_validator("required", "optional", mode="before")
    @classmethod
    def _as_text(cls, values: Any) -> list[str]:
        listed = values if isinstance(values, list) else [] if values is None else [values]
        return [NOT_APPLICABLE if value is None else str(value) for value in listed]

    @property
    def allowed(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.required, *self.optional)))


class Bounds(_Part):
    type: str = "double"
    minimum: float | None = None
    maximum: float | None = None


class OutputType(_Part):
    output_type_id: Values = Values()
    is_required: bool | None = None
    output_type_id_params: dict[str, Any] = {}
    value: Bounds = Bounds()

    @property
    def is_needed(self) -> bool:
        """Before version 4 of the schema, a type was required if any of its ids was."""
        if self.is_required is not None:
            return self.is_required
        return bool(self.output_type_id.required or self.output_type_id_params.get("is_required"))


class TargetMetadata(_Part):
    target_id: str
    target_name: str = ""
    target_units: str = ""
    target_keys: dict[str, str | list[str]] | None = None
    description: str = ""
    is_step_ahead: bool = True
    time_unit: str | None = None

    @property
    def cells(self) -> dict[str, str]:
        """The task ids that name the target in a submission."""
        return {id: key if isinstance(key, str) else "".join(key[:1]) for id, key in (self.target_keys or {}).items()}


class ModelTask(_Part):
    task_ids: dict[str, Values]
    output_type: dict[str, OutputType]
    target_metadata: list[TargetMetadata] = []

    def values(self, column: str | None) -> Values:
        return self.task_ids.get(column or "", Values())

    def column(self, names: Iterable[str]) -> str | None:
        """The first of these task ids that has values."""
        return next((name for name in names if self.values(name).allowed), None)


class Deadline(_Part):
    end: int | date
    """A day, or the days after the round's date."""


class Rounds(_Part):
    """One entry of `rounds`: a single round, or one for each value of a task id."""

    round_id: str
    round_id_from_variable: bool = False
    model_tasks: list[ModelTask] = Field(min_length=1)
    submissions_due: Deadline | None = None

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for task in self.model_tasks for column in task.task_ids))


class _Tasks(_Part):
    rounds: list[Rounds] = Field(min_length=1)


def read_tasks(path: Path) -> list[Rounds]:
    advice = "Give --hub the file hub-config/tasks.json from the hub's repository."
    try:
        whole = json.loads(path.expanduser().read_bytes())
        return _Tasks.model_validate(_with_references(whole, whole)).rounds
    except OSError as error:
        raise ReportError(f"Cannot read {path}: {error.strerror}. {advice}") from None
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"])) or "its top level"
        raise ReportError(f"{path} is not a hub's list of tasks. At {where}: {fault['msg']}. {advice}") from None
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise ReportError(f"{path} cannot be read as JSON: {error}. {advice}") from None


def _with_references(part: Any, whole: Any) -> Any:
    """Early hubs wrote a list once, and pointed to it with `{"$ref": "#/$defs/name"}`."""
    if isinstance(part, list):
        return [_with_references(item, whole) for item in part]
    if not isinstance(part, dict):
        return part
    if "$ref" not in part:
        return {key: _with_references(value, whole) for key, value in part.items()}
    found = whole
    for key in str(part["$ref"]).split("/")[1:]:
        found = found[key]
    return _with_references(found, whole)


def question(problem: str, answers: Iterable[tuple[list[str], str]]) -> ReportError:
    """An error that gives each choice on a line: the flags to add, and what they mean."""
    lines = list(dict.fromkeys(f"  {shlex.join(flags)}  # {meaning}" for flags, meaning in answers))
    return ReportError("\n".join([f"{problem} {'Add one of' if len(lines) > 1 else 'Add'}:", *lines]))


def some(names: Iterable[object], most: int = 12) -> str:
    """The first few of a list that may be long."""
    texts = list(dict.fromkeys(map(str, names)))
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")
