"""A run in sentences. Each is derived from the state of the run, so that it stays true when a rule is broken."""
