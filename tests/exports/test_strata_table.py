import io

import pandas as pd

import epireport
from epireport.exports.strata_table import strata_csv
from grouped import section_of, weeks

TABLE = weeks("age,cases,population", "0-14,7,100 15+,20,900 all,27,1000", "0-14,<5,100 15+,9,900 all,11,1000")


def test_each_group_has_its_periods_and_its_total_and_a_withheld_row_has_no_value():
    assert strata_csv([section_of(TABLE)]).decode().splitlines() == [
        "section,place,source,stratum,population,measure,withheld,days,date,value",
        "all,all,,age=0-14,100,cases,0,7,2026-01-04,7",
        "all,all,,age=0-14,100,cases,1,7,2026-01-11,",
        "all,all,,age=0-14,100,total_cases,1,,2026-01-11,",
        "all,all,,age=15+,900,cases,0,7,2026-01-04,20",
        "all,all,,age=15+,900,cases,0,7,2026-01-11,9",
        "all,all,,age=15+,900,total_cases,0,,2026-01-11,29",
    ]


def test_python_gets_the_same_rows_as_the_file():
    found = epireport.strata_table(pd.read_csv(io.StringIO(TABLE)))
    written = pd.read_csv(io.BytesIO(strata_csv([section_of(TABLE)])))
    columns = ["stratum", "measure", "withheld", "value"]
    pd.testing.assert_frame_equal(found[columns], written[columns], check_dtype=False)
