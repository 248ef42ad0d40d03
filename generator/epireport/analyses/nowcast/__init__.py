"""What has happened but is not reported yet. `quality.delays` learns that, and this package shows it."""
