"""The one disease of a section, from all that can name it."""

from collections.abc import Sequence

from epireport.errors import ReportError
from epireport.read.source import Source


def section_disease(
    where: str, given: str | None, sources: Sequence[Source], as_read: Sequence[str | None] = ()
) -> str | None:
    """Give the disease, or None where nothing names one. Sources that name different ones are an error.

    `given` is the section's own `disease`. It overrides a preset's, so that a publisher's layout can serve another
    disease, but it does not make two diseases one. `sources` are as the config has them, and `as_read` is the
    disease that each one's file was read as, which a column may have named. The error starts with `where`.
    """
    named: dict[str, int] = {}
    for position, source in enumerate(sources):
        if given and source.disease not in (None, given):
            raise ReportError(
                f"{where} counts '{given}', but its source {position + 1} has disease = '{source.disease}'. "
                "Remove one of the two, or give the source a section of its own."
            )
        disease = source.resolved(given).disease if source.resolved().disease else None
        if not disease and not given and as_read:
            disease = as_read[position]
        if disease:
            named.setdefault(disease, position + 1)
    if len(named) > 1:
        (first, first_number), (second, second_number), *_ = named.items()
        raise ReportError(
            f"{where}: source {first_number} counts '{first}', but source {second_number} counts '{second}'. "
            "Give each disease a section of its own. If they do count one disease, set `disease` on each source."
        )
    return given or next(iter(named), None)
