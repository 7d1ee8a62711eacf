"""Start the dashboard with `streamlit run app.py`."""

from ui.shell import entry

entry.run()
