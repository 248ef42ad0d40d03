"""Downloads, their last good copies, and the guard against a history that has shrunk."""
