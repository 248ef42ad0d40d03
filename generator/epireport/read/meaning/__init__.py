"""What the columns of a table mean where no preset says, worked out as keys that a source could have given."""
