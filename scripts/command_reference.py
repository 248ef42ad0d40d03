"""Print docs/commands.md from the command line's own help.

python scripts/command_reference.py > docs/commands.md
"""

from collections.abc import Iterator
from typing import Any

import typer.main

from epireport.cli import app

OPENING = """# Commands

Tables go to standard output, and messages to standard error. The exit status is 0 on success, 1 for a fault in the
input or a warning under `--strict`, and 2 for wrong usage. Folders given on the command line, and their defaults, start
from the current folder; paths in a config start from the config's.

`SOURCE_DATE_EPOCH` sets the time that the site, the PDF and the archive record. `EPIREPORT_JOBS` sets the default of
`--jobs`. `scripts/command_reference.py` writes this page."""


def commands(group: Any, line: str = "epireport") -> Iterator[tuple[str, Any]]:
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{line} {name}")
        else:
            yield f"{line} {name}", command


def default(option: Any) -> str:
    if isinstance(option.show_default, str):
        return option.show_default
    value = getattr(option.default, "value", option.default)
    return "required" if option.required else f"`{value}`" if value else ""


def reference() -> str:
    parts = [OPENING]
    for line, command in commands(typer.main.get_command(app)):
        arguments = [
            parameter.metavar or parameter.name.upper()
            for parameter in command.params
            if parameter.param_type_name == "argument"
        ]
        options = [parameter for parameter in command.params if parameter.param_type_name == "option"]
        parts += [f"## `{' '.join([line, *arguments])}`", command.help]
        if rows := [
            f"| `{parameter.opts[0]}` | {parameter.help or ''} | {default(parameter)} |" for parameter in options
        ]:
            parts.append("\n".join(["| Flag | Meaning | Default |", "|---|---|---|", *rows]))
    return "\n\n".join(parts)


if __name__ == "__main__":
    print(reference())
