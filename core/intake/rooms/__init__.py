"""The table of rooms: what its columns mean, and the beds that can be given out."""
