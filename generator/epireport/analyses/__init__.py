"""What is worked out from a section's series, each behind the registry."""
