"""The walkthrough, with the editor open."""

from mms.ui import app

app.page()
