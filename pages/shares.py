"""The Shares page."""

from mms.ui import app
from mms.ui.views import shares

app.table_page(shares.show)
