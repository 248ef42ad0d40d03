"""The largest table that is read. Each limit is well above real use, and is there to refuse a faulty file at once."""

MAX_BYTES = 500_000_000
"""A file may have this many bytes, packed or unpacked."""
MAX_ROWS = 10_000_000
MAX_COLUMNS = 20_000
MAX_SHEET_CELLS = 30_000_000
"""The rectangle that holds all the cells of one worksheet may have this many."""
MAX_PLACES = 10_000
MAX_YEARS = 150
"""This many years may lie between the first date and the last. Some weekly records begin in the 1880s."""
MAX_YEARS_TO_FEW = 30
"""The dates may span only this many years where one or two of them lie apart, as a mistyped year does."""
MAX_GAP_YEARS = 3
"""This many years may lie between a lone date and all the others."""
MAX_PLACE_DAYS = 50_000_000
"""The number of places times the number of days may be this large."""
MAX_FIGURE = 1e12
