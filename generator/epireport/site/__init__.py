"""The web site's pages, feeds and scripts' data."""
