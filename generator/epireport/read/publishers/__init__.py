"""What each known export needs done to its rows before its preset can read them."""
