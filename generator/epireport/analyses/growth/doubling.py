"""The time in which an exponential doubles or halves."""

import math


def doubling_time(daily_rate: float) -> float | None:
    """ln 2 over an exponential rate: 0.16 a day gives 4.3 days. Negative is a halving time; None for no growth."""
    return math.log(2) / daily_rate if abs(daily_rate) > 1e-9 else None
