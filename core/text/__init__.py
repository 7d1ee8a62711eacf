"""What a cell or a heading says, before anything is made of it."""
