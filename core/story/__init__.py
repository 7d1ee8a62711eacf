"""The story on the Learn page: puzzles, each of which shows what the next idea is for."""
