"""From bytes to a grid of cells: archives, encodings and formats."""
