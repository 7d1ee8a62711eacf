"""The dashboard: the shell round every page, shared components, each page’s panels, and the scenes they draw."""
