"""Instances, valuations and exact numbers."""
