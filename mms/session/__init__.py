"""All that the app and the static site ask of Python: `respond` turns a request into a response.

Nothing here knows Streamlit, or remembers a visitor.
"""
