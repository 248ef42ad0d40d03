"""WHO's workbook of measles and rubella, with invented figures."""

from tables import answered, as_xlsx, figures_of


def test_the_workbooks_second_sheet_gives_each_diseases_total_by_month():
    header = ["Region", "Country", "ISO3", "Year", "Month", "Measles \nsuspect", "Measles \nlab-confirmed"]
    header += ["Measles \ntotal", "Rubella \ntotal"]
    rows = [["AFR", "Niger", "NER", "2024", "1", 30, 4, 9, 1], ["AFR", "Niger", "NER", "2024", "2", 8, 0, 2, None]]
    book = as_xlsx(**{"Read Me": [["Provisional data"]], "WEB": [header, *rows]})
    assert [figures_of(book, **keys) for keys in answered(book)] == [
        {"NE": {"2024-01-31": 9, "2024-02-29": 2}},
        {"NE": {"2024-01-31": 1}},
    ]
