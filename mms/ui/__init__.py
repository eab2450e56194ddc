"""The Streamlit app: its state, its widgets, and in `views` its pages."""
