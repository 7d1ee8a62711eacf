"""Pictures as typed data, and the events that come back from them. Nothing here imports Streamlit."""
