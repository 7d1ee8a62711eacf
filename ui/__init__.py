"""What the pages share: the shell, state, canvas, charts and palette."""
