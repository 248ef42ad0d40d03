"""Time the counting of a made-up line list, and the reading of it for a report, with peak memory.

python benchmarks/line_list.py [--rows 1000000] [--places 300]
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

DAYS = 730
CHUNK = 100_000


def people(first: int, rows: int, places: int) -> pd.DataFrame:
    """Two years of cases in districts of very different sizes, with some cells empty."""
    random, numbers = np.random.default_rng(first), pd.Series(np.arange(first, first + rows)).astype(str)
    onset = pd.Series(np.datetime64("2023-01-01") + random.integers(0, DAYS, rows))
    died, sizes = random.random(rows) < 0.02, 1 / np.arange(1, places + 1)
    return pd.DataFrame(
        {
            "case_id": "C" + numbers,
            "name": "Person " + numbers,
            "district": "District " + pd.Series(random.choice(places, rows, p=sizes / sizes.sum())).astype(str),
            "date_onset": onset.where(random.random(rows) > 0.05),
            "date_reported": onset + pd.to_timedelta(random.poisson(4, rows), "D"),
            "age": pd.Series(random.integers(0, 95, rows), dtype="Int64").where(random.random(rows) > 0.01),
            "sex": random.choice(["F", "M", ""], rows, p=[0.5, 0.49, 0.01]),
            "outcome": np.where(died, "died", "recovered"),
            "date_of_death": (onset + pd.Timedelta(days=9)).where(died),
            "latitude": random.uniform(8, 9, rows).round(6),
            "longitude": random.uniform(-13, -12, rows).round(6),
        }
    )


def timed(command: str, path: Path, out: Path) -> str:
    """The seconds on the clock and of CPU, and the peak memory, of one command."""
    with out.open("w") as output:
        started = time.perf_counter()
        process = subprocess.Popen([sys.executable, "-m", "epireport", command, str(path)], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"epireport {command} failed.")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return f"{time.perf_counter() - started:.1f} | {usage.ru_utime + usage.ru_stime:.1f} | {megabytes:,.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--places", type=int, default=300)
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder:
        path, out = Path(folder) / "list.csv", Path(folder) / "out.csv"
        for first in range(0, arguments.rows, CHUNK):
            rows = people(first, min(CHUNK, arguments.rows - first), arguments.places)
            rows.to_csv(path, mode="a", header=not first, index=False)
        print("| Command | Seconds | CPU seconds | Peak MB |\n|---|---|---|---|")
        for command in ("aggregate", "indicators"):
            print(f"| `{command}` | {timed(command, path, out)} |", flush=True)
            counts = pd.read_csv(out, usecols=["place", "cases"]).query("place != 'total'")
            if counts["cases"].sum() != arguments.rows:
                sys.exit(f"epireport {command} did not count each case once.")


if __name__ == "__main__":
    main()
