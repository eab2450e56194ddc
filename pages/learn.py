"""The Learn page."""

from mms.ui import app
from mms.ui.views import learn

app.page(learn.show)
