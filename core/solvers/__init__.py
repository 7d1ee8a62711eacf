"""Finding the best fair roster. `solve.solve` is the way in."""
