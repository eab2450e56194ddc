"""Running methods over many seeded tables."""
