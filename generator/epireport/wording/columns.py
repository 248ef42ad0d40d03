"""The values of the columns that analyses declare, as readers see them."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from epireport.analyses.exhibits import Column, Form, Value
from epireport.wording import amounts, formats
from epireport.wording.messages import gettext, say

WRITERS: Mapping[Form, Callable[[Any], str]] = {
    Form.COUNT: formats.count,
    Form.ABOUT: formats.about,
    Form.CLOSELY: partial(formats.about, digits=3),
    Form.GRADE: formats.count,
    Form.RATE: formats.rate,
    Form.FINE_RATE: formats.fine_rate,
    Form.DECIMAL: formats.decimal,
    Form.PERCENT: formats.percent,
    Form.SHARE: formats.share,
    Form.FINE_SHARE: formats.fine_share,
    Form.CHANGE: formats.change,
    Form.DAY: formats.day,
    Form.WORD: str,
    Form.YES_NO: lambda value: gettext("Yes") if value else gettext("No"),
}


def writer(form: Form, measure: str) -> Callable[[Any], str]:
    """The function that writes values in a form. Some forms go by the measure that the values are of."""
    by_measure = {Form.MEASURED: amounts.figure, Form.EXPECTED: amounts.estimate}
    return partial(by_measure[form], measure) if form in by_measure else WRITERS[form]


def written(column: Column[Any], value: Value, lead: str = "cases") -> str:
    """A value in its column's form, or a dash where there is none. `lead` is the section's leading measure."""
    if value is None:
        return formats.MISSING
    return say(column.words[value]) if value in column.words else writer(column.form, column.measure or lead)(value)
