"""The views of a report: site, PDF, data files and archive."""
