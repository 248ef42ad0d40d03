"""How fast a series has grown. One estimate gives the trend, the doubling time and Rt."""
