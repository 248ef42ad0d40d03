"""From headings and cells to the place of each row, and which places are sums of others."""
