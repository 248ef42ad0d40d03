from datetime import date

import pytest

from epireport.wording import formats


@pytest.mark.parametrize(
    ("shown", "text"),
    [
        (formats.count(1234567.0), "1,234,567"),
        (formats.about(12345), "12,000"),
        (formats.about(1523759, 3), "1.52 million"),
        (formats.about(999_700), "1 million"),
        (formats.about(0.4), "0"),
        (formats.within(213435, 212500, 214300), "213,400"),
        (formats.rate(476.2), "476"),
        (formats.rate(9.96), "10"),
        (formats.rate(0.004), "<0.1"),
        (formats.decimal(-0.001), "0.00"),
        (formats.change(0.254), "+25%"),
        (formats.change(-0.254), "−25%"),
        (formats.change(-0.001), "0%"),
        (formats.fine_share(0.000423), "0.042%"),
        (formats.period(date(2020, 4, 28), date(2020, 5, 4)), "28 Apr – 4 May"),
        (formats.period(date(2020, 9, 3), date(2020, 9, 9)), "3–9 Sep"),
        (formats.short_day(date(2020, 9, 3)), "3 Sep 2020"),
    ],
)
def test_numbers_are_rounded_to_what_they_can_support(shown, text):
    assert shown == text


def test_an_undefined_value_is_a_dash_and_never_zero():
    shown = (formats.count, formats.about, formats.rate, formats.decimal, formats.share, formats.change, formats.day)
    assert {write(None) for write in shown} == {"–"}
