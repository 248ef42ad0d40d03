"""How the latest week or month stands against earlier years: seasonal thresholds, and the endemic channel."""
