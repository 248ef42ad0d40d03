"""The fixture's project, run through the command line as its owner would."""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

FIXTURE = Path(__file__).with_name("fixture")
EARLIER = ("2021-04-28", "2021-05-05")
DAY = "2021-05-12"
PDF = f"archive/report-{DAY}.pdf"
POST = "analysis/2021-04-28-the-wave"
TABLE_COMMANDS = (
    "indicators data/flu.csv --disease influenza --method 2020",
    "forecast data/flu.csv --model baseline --measure admissions",
    "forecast data/flu.csv --format hubverse",
    "backtest data/flu.csv --from 2021-04-04 --to 2021-04-11 --every 7 --model baseline",
)
MANY = """
import contextlib, io, json, sys
from epireport.cli import main

results = []
for arguments in json.load(sys.stdin):
    sys.argv, out, err, status = ["epireport", *arguments], io.StringIO(), io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    results.append((status, out.getvalue(), err.getvalue()))
json.dump(results, sys.stdout)
"""


def copy(folder):
    return Path(shutil.copytree(FIXTURE / "project", folder / "project"))


def run(folder, *arguments, **environment):
    done = _python(folder, "-m", "epireport", *arguments, env=os.environ | environment)
    return done.stdout + done.stderr


def build(folder, cache, *flags, day=DAY, **environment):
    run(folder, "build", "--date", day, "--offline", "--cache", cache, *flags, **environment)
    return folder / "site"


def run_many(folder, commands):
    """The status, output and messages of each command. One process runs them all, as starting takes a second."""
    return json.loads(_python(folder, "-c", MANY, input=json.dumps(commands)).stdout)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def _python(folder, *arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=600, **options)
    assert done.returncode == 0, done.stderr
    return done
