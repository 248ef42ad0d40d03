"""Altair specs, their theme, and the renderer."""
