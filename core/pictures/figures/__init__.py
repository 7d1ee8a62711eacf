"""Scenes as files: SVG and TikZ, drawn from one list of plain shapes."""
