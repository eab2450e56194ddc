"""Plotly figures of steps, as plain JSON-ready dicts whose colours are names from `theme`."""
