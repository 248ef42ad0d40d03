"""Daily epidemic situation reports as a static site and a PDF."""

__version__ = "0.1.0"
