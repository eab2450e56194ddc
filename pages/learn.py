"""The Learn page."""

from mms.ui import app

app.page()
