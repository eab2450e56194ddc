"""The Instance page."""

from mms.ui import app
from mms.ui.views import instance

app.page(instance.show)
