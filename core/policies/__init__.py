"""Rules as an office says them: what each expands to, whom it touches, and which friends it parts."""
