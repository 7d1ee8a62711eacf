"""What people said: a scenario as plain data, by id."""
