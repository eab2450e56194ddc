"""The Instance page."""

from mms.ui import app

app.page()
