"""The largest table that is read. Each limit is well above real use, and is there to refuse a faulty file at once."""

MAX_BYTES = 500_000_000
"""Of a file, packed or unpacked."""
MAX_ROWS = 10_000_000
MAX_COLUMNS = 20_000
MAX_SHEET_CELLS = 30_000_000
"""In the rectangle that holds all the cells of one worksheet."""
MAX_PLACES = 10_000
MAX_YEARS = 30
"""From the first date to the last."""
MAX_GAP_YEARS = 3
"""Between a lone date and all the others."""
MAX_PLACE_DAYS = 50_000_000
"""Places times days."""
MAX_FIGURE = 1e12
