import numpy as np

from epireport.charts import care
from projects import flat, rows, section_of


def test_a_line_of_patients_joins_short_gaps_and_breaks_at_a_long_one(tmp_path):
    section = section_of(tmp_path, rows("A", flat(5, 25), icu=[1, None, None, 4, *[None] * 19, 8, 9]))
    np.testing.assert_array_equal(care.patients(section, section.places[0]).traces[0].y, [1, 4, np.nan, 8, 9])
