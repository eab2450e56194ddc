"""The Shares page."""

from mms.ui import app
from mms.ui.views import shares

app.page(shares.show)
