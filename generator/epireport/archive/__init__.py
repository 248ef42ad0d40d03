"""The stored editions, and what a build learns from them."""
