"""The Lab page."""

from mms.ui import app
from mms.ui.views import lab

app.page(lab.show)
