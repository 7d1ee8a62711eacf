"""Rules that the columns suggest. None is applied unless the user says so, and each one left out is reported."""
