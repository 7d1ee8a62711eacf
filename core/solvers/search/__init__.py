"""Stage 3: better rosters by simulated annealing. It proves nothing."""
