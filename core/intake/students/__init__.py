"""The tables of students: their shape, who is in them, and what each column says."""
