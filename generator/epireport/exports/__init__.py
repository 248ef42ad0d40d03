"""The report's figures as files to download."""
