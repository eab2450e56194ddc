"""Shares of additive valuations: max-min partition of whole numbers."""
