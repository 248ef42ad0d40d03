import platform
import subprocess
import sys

import pytest

from epireport.errors import ReportError
from epireport.pdf import pango


@pytest.mark.parametrize(
    ("system", "release", "command"),
    [
        ("Linux", {"ID": "debian"}, "apt-get install libpango-1.0-0 libpangoft2-1.0-0"),
        ("Linux", {"ID": "linuxmint", "ID_LIKE": "ubuntu"}, "apt-get install libpango-1.0-0"),
        ("Linux", {"ID": "rocky", "ID_LIKE": "rhel centos fedora"}, "dnf install pango"),
        ("Linux", {"ID": "manjaro", "ID_LIKE": "arch"}, "pacman -S pango"),
        ("Linux", {"ID": "alpine"}, "apk add pango"),
        ("Darwin", {}, "brew install pango"),
        ("Windows", {}, "pacman -S mingw-w64-x86_64-pango"),
    ],
)
def test_missing_pango_gives_the_command_for_this_system_alone(monkeypatch, system, release, command):
    monkeypatch.setattr(pango, "LIBRARIES", {"absent-library": 0})
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "freedesktop_os_release", lambda: release)
    with pytest.raises(ReportError, match="--no-pdf") as raised:
        pango.require_pango()
    assert command in str(raised.value)
    assert "zypper" not in str(raised.value)


def test_an_unknown_system_is_offered_several_commands(monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Linux")
    monkeypatch.setattr(platform, "freedesktop_os_release", lambda: {"ID": "other"})
    assert "apt-get" in pango.advice()
    assert "dnf" in pango.advice()


def test_weasyprint_is_not_imported_until_pages_are_laid_out():
    script = (
        "import sys, epireport.pdf.document; from epireport.pdf.pango import require_pango;"
        "require_pango(); print('weasyprint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=120).strip() == "False"
