"""An office’s view of a roster: what each student asked and got, moves by hand, and late changes."""
