"""Downloading, reading and checking surveillance data."""
