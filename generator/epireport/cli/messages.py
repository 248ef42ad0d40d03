"""`epireport messages`."""

import sys


def messages() -> None:
    """Write every message that readers see to standard output, as a .pot file to translate."""
    from epireport.extraction import template_text

    sys.stdout.write(template_text())
