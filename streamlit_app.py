"""The app's entry point: `streamlit run streamlit_app.py`."""

from mms.ui import app

app.main()
