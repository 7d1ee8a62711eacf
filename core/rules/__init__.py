"""An office's rules. Each kind is one unit, and docs/architecture.md shows how to add one."""
