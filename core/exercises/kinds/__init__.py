"""One module for each kind of question. Each has `question(seed, number)`."""
