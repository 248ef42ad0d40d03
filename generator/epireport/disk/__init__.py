"""Writing folders so that a build that is killed, or that meets another, loses nothing."""
