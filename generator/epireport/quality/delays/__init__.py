"""How late a source reports, learned from its own past, and what it has therefore yet to report."""
