"""Each page’s own panels, in a folder for the page."""
