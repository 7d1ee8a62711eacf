"""Pictures for a notebook. The drawing code is slow to load, so it is imported when a picture is first asked for."""

from .model.scenario import Scenario
from .paper.trace import Trace
from .rosters.roster import Roster
from .solvers.result import Result


def teach_classes_to_draw() -> None:
    """Add the methods that a notebook looks for, so that these classes need know nothing of pictures."""
    for drawn in (Scenario, Roster, Result):
        setattr(drawn, "_repr_svg_", _as_svg)  # noqa: B010
    setattr(Trace, "_repr_html_", _as_storyboard)  # noqa: B010


def _as_svg(drawn: Scenario | Roster | Result) -> str:
    from .pictures.figures import svg, views

    if isinstance(drawn, Result):
        return svg.svg(views.envy(drawn.roster, drawn.notion))
    return svg.svg(views.envy(drawn) if isinstance(drawn, Roster) else views.friends(drawn))


def _as_storyboard(trace: Trace) -> str:
    from .pictures.figures.views import storyboard

    return storyboard(trace)
