"""The Learn course."""
