"""The walkthrough, at the shares."""

from mms.ui import app

app.page()
