"""Is it unusual? Counts held against past years, against recent periods, and against the rules of the config."""
