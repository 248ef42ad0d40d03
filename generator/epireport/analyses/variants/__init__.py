"""How fast one variant replaces another."""
