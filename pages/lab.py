"""The Lab page."""

from mms.ui import app
from mms.ui.views import lab

app.table_page(lab.show)
