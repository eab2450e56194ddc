"""The Compare page."""

from mms.ui import app
from mms.ui.views import compare

app.table_page(compare.show)
