"""Maximin shares of valuations that are not additive."""
