"""From an office's spreadsheets to a scenario. `read.read_intake` is the way in."""
