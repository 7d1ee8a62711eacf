"""The scenes that `dormfair figure` and notebooks draw."""

from dataclasses import replace
from html import escape

from ...errors import InputError
from ...fairness.envy import Envy, Notion
from ...fairness.tally import Tally
from ...model.scenario import Scenario
from ...paper.trace import Trace
from ...rosters.roster import Roster
from ...words import counted
from .. import envy_overview, friendship_picture, roster_picture
from ..friendship_picture import Structure
from ..lesson.build import lesson
from ..lesson.frame_scene import frame_scene
from ..model import Scene
from .svg import svg

MOST_ROOMED = 120  # beds in a figure of every room
_MOST_SLIDES = 40
_MOST_IN_A_STORYBOARD = 100  # beds, above which its slides have no pictures but the overview


def friends(scenario: Scenario) -> Scene:
    if len(scenario.students) > friendship_picture.MOST_DRAWN:
        return _on_paper(Structure(scenario).at_a_glance())
    return friendship_picture.scene(scenario)


def structure(scenario: Scenario) -> Scene:
    """The decomposition of a scenario that Algorithm 1 does not apply to."""
    found = Structure(scenario)
    if len(scenario.students) > friendship_picture.MOST_DRAWN:
        return _on_paper(found.at_a_glance())
    return replace(friendship_picture.scene(scenario, structure=found), note=found.summary())


def envy(roster: Roster, notion: Notion = "pef") -> Scene:
    judged = Envy(roster)
    if roster.scenario.beds <= MOST_ROOMED:
        return roster_picture.scene(judged, notion, most_arrows=None)
    groups, *_ = envy_overview.groupings(roster.scenario).values()
    return _on_paper(envy_overview.scene(Tally(judged, notion), groups))


def step(trace: Trace, number: int) -> Scene:
    """As `dormfair trace` numbers the steps that fill rooms. 0 is the decomposition of the first pool."""
    total = sum(len(run.steps) for run in trace.runs)
    if not 0 <= number <= total or not trace.runs:
        raise InputError(f"There is no step {number}: this run has {counted(total, 'step')}, and 0 is its start.")
    for run in trace.runs:
        if number <= len(run.steps):
            break
        number -= len(run.steps)
    taught = lesson(trace, run, name="figure", start_at="parts")
    positions = [taught.start, *(at for at, frame in enumerate(taught.frames) if frame.placed)]
    at = positions[number]
    return replace(frame_scene(taught, at), note=taught.frames[at].told.title)


def storyboard(trace: Trace) -> str:
    """HTML with no script: each slide's title opens to its words and picture."""
    slides = []
    for run in trace.runs:
        taught = lesson(trace, run, name="storyboard", start_at="parts")
        if len(taught.names) > _MOST_IN_A_STORYBOARD:
            taught = replace(taught, views={})
        for at, frame in enumerate(taught.frames[:_MOST_SLIDES]):
            title, *sentences = map(escape, frame.told)
            opening = "<details open>" if at == taught.start else "<details>"
            picture = svg(frame_scene(taught, at))
            slides.append(f"{opening}<summary>{title}</summary><p>{' '.join(sentences)}</p>{picture}</details>")
        if (left_out := len(taught.frames) - _MOST_SLIDES) > 0:
            slides.append(f"<p>And {counted(left_out, 'more slide')}, on the Step through page.</p>")
    return "\n".join(slides) or "<p>The algorithm has nothing to do.</p>"


def _on_paper(scene: Scene) -> Scene:
    """An overview, which says that it is one."""
    return replace(scene, note=f"Too many to name, so this is an overview. {scene.note}".strip())
