"""Policies, stored as the office said them: which students, which rooms, and what holds."""
