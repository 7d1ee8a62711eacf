"""The dorm-sharing model: scenarios as typed, their integer form, and rosters."""
