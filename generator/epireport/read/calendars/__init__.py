"""From headings and cells to the day, week or month of each row."""
