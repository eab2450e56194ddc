"""The Walkthrough page."""

from mms.ui import app

app.page()
