"""A person's own function as an algorithm: where it comes from, and how its gifts become steps."""
