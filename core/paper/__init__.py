"""Algorithm 1 of Gan, Li and Li (JAIR, 2023). Start with `algorithm.py`."""
