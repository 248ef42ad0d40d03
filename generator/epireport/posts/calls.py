"""Calls in double braces. They are parsed and never run as code: a name from one list, with plain values."""

import ast
import inspect
import json
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import ConfigDict, TypeAdapter, ValidationError

from epireport.errors import ReportError, suggest
from epireport.posts import comparisons, exhibits, numbers, variants

FUNCTIONS: tuple[Callable[..., Any], ...] = (
    numbers.figure,
    exhibits.chart,
    exhibits.table,
    variants.variant_fit,
    variants.variant_simulation,
    variants.variant_cases,
    variants.variant_rho,
    variants.variant_number,
    comparisons.onset,
    comparisons.onset_number,
    comparisons.mobility,
    comparisons.mobility_number,
)
"""Each takes a `Scope` and then the call's arguments. One that returns `str` stands within a sentence."""
CALLS = {function.__name__: function for function in FUNCTIONS}
LONGEST = 2000
EXAMPLE = '{{ figure("a14", "Spain") }}'


@dataclass(frozen=True)
class Call:
    name: str
    arguments: dict[str, Any]

    @property
    def key(self) -> str:
        """The same however the call is spaced, quoted or ordered. Archives hold these, so the form must stay."""
        return f"{self.name} {json.dumps(self.arguments, sort_keys=True, default=str, ensure_ascii=False)}"

    @property
    def inline(self) -> bool:
        return CALLS[self.name].__annotations__["return"] is str


def parse(written: str) -> Call:
    node = _expression(written)
    called = node.func if isinstance(node, ast.Call) else node
    if isinstance(called, ast.Name) and called.id not in CALLS:
        raise ReportError(f"there is no call '{called.id}'. {suggest(called.id, CALLS)}")
    if not (isinstance(node, ast.Call) and isinstance(called, ast.Name)):
        raise ReportError(f"the braces must hold one call and nothing else, as in {EXAMPLE}.")
    parameters = _parameters(called.id)
    if len(node.args) > len(parameters):
        raise ReportError(f"{called.id} takes only {', '.join(parameters)}. Put several places in [ ].")
    given = dict(zip(parameters, node.args, strict=False))
    for keyword in node.keywords:
        if keyword.arg not in parameters:
            raise ReportError(f"{called.id} has no argument '{keyword.arg}'. {suggest(keyword.arg or '', parameters)}")
        if keyword.arg in given:
            raise ReportError(f"{called.id} is given '{keyword.arg}' twice. Leave one out.")
        given[keyword.arg] = keyword.value
    if absent := [
        name for name, parameter in parameters.items() if parameter.default is parameter.empty and name not in given
    ]:
        raise ReportError(f"{called.id} also needs {', '.join(absent)}.")
    return Call(called.id, {name: _checked(called.id, name, _literal(value)) for name, value in given.items()})


def _expression(written: str) -> ast.expr:
    if not written.endswith("}}"):
        raise ReportError("this call has no end. Close it with }}, or write \\{{ for the braces themselves.")
    if len(written) > LONGEST:
        raise ReportError(f"a call may have up to {LONGEST} characters. Name a section in place of its places.")
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(written[2:-2].replace("\xa0", " ").strip(), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ReportError(
            f"cannot read {' '.join(written.split())}. Put names and dates in straight quotes, with commas between, "
            f"as in {EXAMPLE}."
        ) from None


def _literal(node: ast.expr, nested: bool = False) -> Any:
    match node:
        case ast.List(items) | ast.Tuple(items) if not nested:
            return [_literal(item, nested=True) for item in items]
        case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as number)):
            return -number
        case ast.Constant(str() as text):
            return text.encode(errors="replace").decode()
        case ast.Constant(int() | float() | None as value):
            return value
    raise ReportError(
        "an argument must be a number, text in quotes, or a list of those. Put names and dates in quotes."
    )


@cache
def _parameters(name: str) -> dict[str, inspect.Parameter]:
    return dict(list(inspect.signature(CALLS[name]).parameters.items())[1:])


@cache
def _adapter(call: str, name: str) -> TypeAdapter[Any]:
    return TypeAdapter(_parameters(call)[name].annotation, config=ConfigDict(strict=True, allow_inf_nan=False))


def _checked(call: str, name: str, value: Any) -> Any:
    try:
        return _adapter(call, name).validate_python(value)
    except ValidationError as error:
        wanted = (
            error.errors()[0]["msg"].replace("Input should", "it should").replace("a valid string", "text in quotes")
        )
        wanted = 'write a date as in "2021-07-09"' if error.errors()[0]["type"].startswith("date") else wanted
        raise ReportError(f"{name}={value!r} will not do in {call}: {wanted}.") from None
