"""The Walkthrough page."""

from mms.ui import app
from mms.ui.views import walkthrough

app.page(walkthrough.show)
