"""Stage 2: upper bounds on the score, from prices."""
