"""A DataFrame as a grid of cells, so that it is read as a file is."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from epireport.errors import ReportError
from epireport.read import limits
from epireport.read.cells import Cells, Grid, Ints, text_of
from epireport.read.faults import FaultReporter, quoted


def frame_grid(frame: pd.DataFrame, faults: FaultReporter) -> Grid:
    """The frame's headings are line 1. Named index levels, and an index of dates, count as columns."""
    if len(frame) > limits.MAX_ROWS:
        raise faults.error(f"has more than the limit of {limits.MAX_ROWS:,} rows. Keep those that the report needs.")
    flat = _with_index_as_columns(frame)
    names = pd.Index([str(name) for name in flat.columns])
    if len(repeated := names[names.duplicated()]):
        raise ReportError(f"{faults.label} has two columns called {quoted(repeated[0])}. Drop or rename one.")

    def load(positions: Sequence[int]) -> tuple[Ints, list[Cells]]:
        return np.arange(1, len(flat) + 2), [_cells(flat.iloc[:, position]) for position in positions]

    return Grid([[text_of(name) for name in names]], load)


def _with_index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    if isinstance(frame.index, pd.DatetimeIndex) and frame.index.name is None:
        frame = frame.rename_axis("date")
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(levels) if levels else frame


def _cells(column: pd.Series) -> Cells:
    """Give the column under a blank cell for its heading. Whatever is neither a number nor a time is taken as text."""
    column = column.infer_objects()
    codes, values = (column if column.dtype.kind in "iufM" else column.astype("str")).factorize()
    return Cells.coded(np.append(0, codes + 1), [None, *values.tolist()])  # a missing value has the code -1
