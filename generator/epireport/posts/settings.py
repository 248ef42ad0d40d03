"""The part of the methods page that gives the settings in force."""

import html
import re

from epireport.config import Config


def in_force(config: Config) -> str:
    """Markdown that names the method and lists each setting that differs from its default."""
    rows = [
        f"| {_text(field.description or name)} | {_value(getattr(table, name))} | {_value(field.default)} |"
        for table in (config.indicators, config.forecast)
        for name, field in type(table).model_fields.items()
        if getattr(table, name) != field.default
    ]
    opening = f"## Settings of this report\n\nThis report uses **method {config.method}**."
    if not rows:
        return f"{opening} Every other setting has its default value."
    table = "\n".join(("| Setting | Here | Default |", "|---|---|---|", *rows))
    return f"{opening} These settings differ from their defaults, and replace the values given above.\n\n{table}"


def _value(value: object) -> str:
    return "not set" if value is None else f"{value:,.10g}" if isinstance(value, int | float) else _text(str(value))


def _text(text: str) -> str:
    return re.sub(r"([|$*])", r"\\\1", html.escape(text, quote=False))
