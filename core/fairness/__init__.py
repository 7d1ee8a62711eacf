"""Judging a roster. Nothing here shares code with the solvers it checks."""
