"""The starting values for each cadence, for a measure by itself or led by cases."""

from epireport.forecast.priors import (
    daily_admissions,
    daily_alone,
    daily_deaths,
    weekly_admissions,
    weekly_alone,
    weekly_deaths,
)

PRIORS = {
    "daily_alone": daily_alone.PRIOR,
    "daily_deaths": daily_deaths.PRIOR,
    "daily_admissions": daily_admissions.PRIOR,
    "weekly_alone": weekly_alone.PRIOR,
    "weekly_deaths": weekly_deaths.PRIOR,
    "weekly_admissions": weekly_admissions.PRIOR,
}
