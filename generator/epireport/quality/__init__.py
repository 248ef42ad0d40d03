"""The one reading of gaps, zeros, backlogs, corrections and revisions, and the sums over places."""
