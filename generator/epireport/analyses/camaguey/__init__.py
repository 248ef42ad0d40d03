"""The daily-increase method of Rodríguez Rodríguez and colleagues, University of Camagüey."""
