"""Time epireport and a plain matplotlib script side by side, stage by stage, with peak memory.

python benchmarks/speed.py DATA [--baseline SCRIPT] [--only cold,again,fresh,serve,years,places]
"""

import argparse
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from urllib.request import urlopen

import psutil

from tables import LAST_DAY, countries, lengthened, multiplied

EPIREPORT = (sys.executable, "-m", "epireport")
CASES = ("cold", "again", "fresh", "serve", "years", "places")


@dataclass
class Timing:
    seconds: float
    megabytes: float = 0
    stages: str = ""


def memory(process: psutil.Process) -> int:
    """Resident bytes of a process and all its children. Shared libraries count once for each."""
    total = 0
    with suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            with suppress(psutil.Error):
                total += member.memory_info().rss
    return total


def timed(folder: Path, *command: object) -> Timing:
    with TemporaryFile("w+") as log:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), cwd=folder, stderr=log)
        while process.poll() is None:
            peak = max(peak, memory(process))
            time.sleep(0.1)
        seconds = time.perf_counter() - started
        log.seek(0)
        output = log.read()
    if process.returncode:
        sys.exit(output)
    return Timing(seconds, peak / 1e6, "; ".join(re.findall(r"^.*: [\d.]+ s$", output, re.M)))


def edited_post(folder: Path) -> Timing:
    """From saving a post, with a chart in it, to the server giving its new text."""
    post = folder / "content" / "analysis" / f"{LAST_DAY.date()}-note.md"
    post.parent.mkdir(parents=True)
    text = '# A note\n\nVersion {}.\n\n{{{{ chart("rho", "ES") }}}}\n'
    post.write_text(text.format("one"))
    command = [*EPIREPORT, "serve", "table.csv", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = next(found[0] for line in server.stderr if (found := re.search(r"http://127\S+", line)))
            started = time.perf_counter()
            post.write_text(text.format("two"))
            while b"Version two" not in urlopen(f"{address}analysis/{post.stem}/").read():
                if time.perf_counter() - started > 120:
                    sys.exit("The edit never showed.")
                time.sleep(0.05)
            return Timing(time.perf_counter() - started, memory(psutil.Process(server.pid)) / 1e6)
        finally:
            server.terminate()


def rows(data: Path, baseline: Path, only: list[str], scratch: Path) -> Iterator[tuple[str, Timing, str]]:
    table = countries(data)

    def project(name: str, frame) -> Path:
        (scratch / name).mkdir()
        frame.to_csv(scratch / name / "table.csv", index=False)
        return scratch / name

    folder, build = project("plain", table), (*EPIREPORT, "build", "table.csv")
    plain = timed(folder, sys.executable, baseline, "table.csv", "plain.pdf")
    yield f"{baseline.name}, PDF only", plain, ""
    cold = timed(folder, *build)
    yield "Cold build, site and PDF", cold, f"{cold.seconds / plain.seconds:.2f} of the script"
    others = {
        "again": ("Again, nothing changed", lambda: timed(folder, *build)),
        "fresh": ("Warm cache, new `--out`", lambda: timed(folder, *build, "--out", "other")),
        "serve": ("An edited post in `serve`", lambda: edited_post(folder)),
        "years": ("Six years of days, cold", lambda: timed(project("years", lengthened(table)), *build)),
        "places": ("Ten times the places, cold", lambda: timed(project("places", multiplied(table)), *build)),
    }
    for name, run in (others[key] for key in only if key in others):
        timing = run()
        yield name, timing, f"{timing.seconds / cold.seconds:.2f} of cold"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds jhu/")
    parser.add_argument("--baseline", type=Path, default=Path(__file__).with_name("plain.py"))
    parser.add_argument("--only", default=",".join(CASES))
    asked = parser.parse_args()
    print("| Run | Seconds | Ratio | Peak MB | Stages |\n|---|---|---|---|---|")
    with TemporaryDirectory() as scratch:
        for name, timing, ratio in rows(asked.data, asked.baseline.resolve(), asked.only.split(","), Path(scratch)):
            print(
                f"| {name} | {timing.seconds:.1f} | {ratio} | {timing.megabytes:,.0f} | {timing.stages} |", flush=True
            )


if __name__ == "__main__":
    main()
