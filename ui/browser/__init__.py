"""What passes between Python and the code in ui/web: scenes one way, events the other. No Streamlit."""
