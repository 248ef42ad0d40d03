"""The report value: everything is computed once here, and the site, the PDF and the exports only show it."""
