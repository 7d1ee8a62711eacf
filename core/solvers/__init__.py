"""The best fair roster. `solve.py` is the way in, and `stages.py` runs the stages, which have a folder each."""
