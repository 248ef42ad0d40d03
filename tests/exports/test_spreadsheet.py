import csv
import io
import math
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from epireport.exports.spreadsheet import numeral, table_csv


@pytest.mark.parametrize("text", ["=1+1", "+34", "-x", "@SUM(A1)", "\t=1"])
def test_text_that_a_spreadsheet_would_run_is_put_behind_an_apostrophe(text):
    assert table_csv([(text, -3, -0.5)]) == f"'{text},-3,-0.5\n"


def test_undefined_values_are_empty_and_zero_is_not():
    assert (
        table_csv([(None, math.nan, math.inf, 0.0, -0.0, np.float64(2), date(2021, 7, 9))]) == ",,,0,0,2,2021-07-09\n"
    )


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2 / 3, "0.6666667"),
        (1.2e-7, "0.00000012"),
        (8e9, "8000000000"),
        (123456789.5, "123456789.5"),
        (99.999999999, "100"),
    ],
)
def test_numbers_keep_seven_digits_without_an_exponent(value, text):
    assert numeral(value) == text


@given(st.floats(-1e15, 1e15))
def test_a_number_is_read_back_to_within_a_millionth(value):
    assert float(numeral(value)) == pytest.approx(value, rel=1e-6, abs=0)


@given(st.text('a=,"\r\n\t é', max_size=6))
def test_any_text_stays_in_its_cell_and_starts_no_formula(text):
    [[cell, number]] = csv.reader(io.StringIO(table_csv([(text, 1)]), newline=""))
    assert (cell.removeprefix("'"), number) == (text.replace("\r", "\n"), "1")
    assert not cell.startswith(("=", "\t", "\r", "\n"))
