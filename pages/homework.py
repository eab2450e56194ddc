"""The Homework page."""

from mms.ui import app
from mms.ui.views import homework

app.page(homework.show)
