"""Stage 2: upper bounds on welfare, from prices."""
