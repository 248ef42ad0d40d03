"""A yardstick for speed: a PDF alone, with eight matplotlib panels a place and a month of Gompertz fits.

python benchmarks/plain.py TABLE.csv OUT.pdf
"""

import sys
import warnings
from contextlib import suppress

import numpy as np
import pandas as pd
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from scipy.optimize import curve_fit


def parameters(window: np.ndarray) -> np.ndarray:
    with suppress(RuntimeError, ValueError):
        start, guess = window[0], [2 * window[-1], 0.05]
        return curve_fit(lambda t, k, a: k * (start / k) ** np.exp(-a * t), np.arange(15), window, guess)[0]
    return np.full(2, np.nan)


def panels(own: pd.DataFrame) -> dict[str, pd.Series | pd.DataFrame]:
    totals, average = own[["cases", "deaths"]].cumsum(), own.cases.rolling(7).mean()
    rho = average.rolling(3).sum().pct_change(5) + 1
    a14 = 1e5 * own.cases.rolling(14).sum() / own.population
    windows = np.lib.stride_tricks.sliding_window_view(totals.cases.to_numpy(float), 15)[-30:]
    fits = pd.DataFrame(map(parameters, windows), own.index[-30:], ["K", "a"])
    return {
        "Total cases": totals.cases,
        "Daily cases": pd.concat([own.cases, average], axis=1),
        "Total deaths": totals.deaths,
        "Lethality": totals.deaths / totals.cases,
        "ρ": rho,
        "Risk diagram": rho.set_axis(a14).tail(60),
        **{name: fits[name] for name in fits},
    }


def main(table: str, out: str) -> None:
    warnings.simplefilter("ignore")
    places = pd.read_csv(table, index_col="date", parse_dates=True, keep_default_na=False).groupby("place")
    with PdfPages(out) as pdf:
        for place, own in places:
            sheet = Figure(figsize=(8.27, 11.69))
            sheet.suptitle(str(place))
            for number, (title, values) in enumerate(panels(own).items(), 1):
                sheet.add_subplot(4, 2, number, title=title).plot(values.index, values.to_numpy())
            pdf.savefig(sheet)


if __name__ == "__main__":
    main(*sys.argv[1:])
