"""Stage 1: a first roster that keeps the rules, or the rules that conflict."""
