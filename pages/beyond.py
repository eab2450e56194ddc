"""The Beyond additive page."""

from mms.ui import app
from mms.ui.views import beyond

app.page(beyond.show)
