"""The ensemble's member for weekly data that has learned the shape of epidemics from many past seasons."""
