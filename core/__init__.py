"""Fair dorm assignment."""
