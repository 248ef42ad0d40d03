"""Real faults for code that writes files. Run as `python crashes.py SCENARIO FOLDER [FAULT]`."""

import os
import resource
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import archives
from epireport.disk import swap
from epireport.disk.locks import locked
from epireport.disk.output import staged
from epireport.errors import ReportError

EVENTS = {"open", "os.mkdir", "os.rename", "os.remove", "os.rmdir", "os.link", "os.chmod", "ctypes.dlsym"}


def command(scenario, folder, *options):
    return [sys.executable, __file__, scenario, str(folder), *map(str, options)]


@contextmanager
def killer(scenario, folder, *, exchange):
    """Yields `run(step)`, which sends the scenario SIGKILL at that file operation. False if it ended before."""
    arguments = command(scenario, folder, "kill" if exchange else "kill-without-exchange")
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:

        def run(step):
            print(step, file=child.stdin, flush=True)
            status = int(child.stdout.readline())
            assert status in (0, -signal.SIGKILL)
            return status != 0

        yield run


def write_site(out, text):
    with staged(out) as draft:
        for name in ("index.html", f"{text[:3]}/index.html"):
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_text(text)


def site(folder):
    write_site(folder, "new" * 100)


def edition(folder):
    archives.store(folder, 1, version=1)


def build(folder):
    """Add one to a number on the site, many times. Without the lock, some additions would be lost."""
    for _ in range(25):
        with locked(folder):
            write_site(folder, f"{int((folder / 'index.html').read_text()) + 1:03}")


def _kill_on_request(scenario, folder):
    for line in sys.stdin:
        if not (child := os.fork()):
            left = iter(range(int(line), -1, -1))

            def hook(event, _, left=left):
                if event in EVENTS and next(left) == 0:
                    os.kill(os.getpid(), signal.SIGKILL)

            sys.addaudithook(hook)
            scenario(folder)
            os._exit(0)
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)


if __name__ == "__main__":
    scenario, folder, fault = globals()[sys.argv[1]], Path(sys.argv[2]), "".join(sys.argv[3:])
    if fault == "kill-without-exchange":
        swap._exchange = lambda *_: False
    if fault.startswith("kill"):
        _kill_on_request(scenario, folder)
        sys.exit()
    if fault == "full":
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))
    try:
        scenario(folder)
    except ReportError as error:
        sys.exit(str(error))
