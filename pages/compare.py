"""Compare: two scenarios or rosters side by side."""

from ui.panels.compare import differences, sides
from ui.shell import bar, entry

entry.ensure()
bar.show("Compare")
before, after = sides.choose()
if before and after:
    differences.in_figures(before, after)
    differences.by_student(before, after)
