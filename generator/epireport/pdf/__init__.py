"""The report as a PDF. Parts are laid out apart, in parallel, and then bound together."""
