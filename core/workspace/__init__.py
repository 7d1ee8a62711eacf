"""Everyone's work while the dashboard runs: what is open, saved, undone, shared and being solved.

Start at `workspace.py`, which is all that one browser tab sees. Nothing here knows of Streamlit.
"""
