"""Making and changing scenarios. Each change returns a new one, and mends whatever referred to the part changed."""
