"""Whom the Envy page starts on, and what its chart shades."""

from itertools import count, pairwise

import pytest

from core.editing.generate import furnished, network
from core.examples.samples import FIRST, sample
from core.fairness.envy import NOTIONS, Envy
from core.fairness.tally import Tally
from core.files.scenario_file import to_document
from core.lab.chance import random_roster
from core.pictures import envy_overview, room_selection, roster_picture
from tests.core.pictures.test_roster_picture import Case
from tests.oracle import Oracle
from tests.ui.pages import labelled, opened, press, shown, workspace_of
from ui.panels.envy import beds_chart

PICKER = "Every bed this student might want"
NEAR = 1e-9


def is_shaded(figure, x, y):
    """The shade is convex, and its corners run anticlockwise."""
    return any(
        all((bx - ax) * (y - ay) >= (by - ay) * (x - ax) - NEAR for (ax, ay), (bx, by) in pairwise(corners))
        for corners in (
            list(zip(trace.x, trace.y, strict=True)) for trace in figure.select_traces({"name": "tempting"})
        )
    )


def test_only_envied_names_lie_in_the_shade():
    named = set()
    for case in map(Case, range(40)):
        for position, student in enumerate(case.students[:2]):
            figure = beds_chart.chart(case.envy, position, case.notion)
            beds = {(room, other) for envier, room, other, *_ in case.envied if envier == student}
            (envied,) = figure.select_traces({"name": "envied"})
            points = set(zip(envied.y, envied.x, strict=True))
            assert points == {tuple(map(float, case.then(student, *bed))) for bed in beds}
            assert case.notion == "wef" or all(is_shaded(figure, x, y) for y, x in points)
            for trace in figure.select_traces(lambda trace: trace.name not in ("envied", "tempting")):
                assert trace.textposition == "middle left"
                for x, y, text in zip(trace.x, trace.y, trace.text, strict=True):
                    assert not (text and is_shaded(figure, x - 0.001, y + 0.001))
                    named |= {case.notion} if text else set()
    assert named == set(NOTIONS)


@pytest.mark.parametrize("notion", NOTIONS)
def test_the_chart_of_the_first_sample_names_every_bed(notion):
    envy = Envy(random_roster(sample(FIRST), 0))
    names = envy.roster.scenario.names
    texts = {trace.name: trace.text or () for trace in beds_chart.chart(envy, 0, notion).data}
    envied, others = ({name for text in texts[key] for name in text.split(", ")} for key in ("envied", "not envied"))
    assert envied == {names[swap.other] for swap in envy.swaps(0, notion)} != set()
    assert others == set(names) - envied - {names[i] for i in envy.roster.members[envy.roster.room_of[0]]}


def test_each_new_roster_starts_on_someone_envious_but_a_content_student_can_be_chosen():
    app = opened("envy")
    oracle, scenario = Oracle(to_document(sample(FIRST))), sample(FIRST)
    for _ in range(3):
        roster = workspace_of(press(app, "Random roster")).work.result.roster
        envious = {scenario.student_index[student] for student in oracle.envious(roster.rooms, "pef")}
        assert labelled(app.selectbox, PICKER).value in envious
        content = min(set(range(len(scenario.students))) - envious)
        labelled(app.selectbox, PICKER).set_value(content)
        assert labelled(shown(app).selectbox, PICKER).value == content


def test_four_envious_among_thirty_four_are_named():
    scenario = furnished(network(34, "random", 0.6), [2, 3, 4])
    oracle = Oracle(to_document(scenario))
    rosters = (random_roster(scenario, seed) for seed in count())
    roster = next(roster for roster in rosters if len(Envy(roster).envious("pef")) == 4)
    names = {scenario.names[scenario.student_index[student]] for student in oracle.envious(roster.rooms, "pef")}
    tally = Tally(Envy(roster), "pef")
    for selected in range(34):
        scene = roster_picture.scene(tally.envy, "pef", room_selection.of_the_envious(tally, selected), selected)
        assert {node.label for node in scene.nodes if node.envious} == names
    for groups in envy_overview.groupings(scenario).values():
        assert all(name in envy_overview.scene(tally, groups).note for name in names)


def test_beds_that_tie_with_her_own_are_named_with_it():
    envy = Envy(random_roster(furnished(network(6, degree=0), room_types=1), 0))
    (own,) = beds_chart.chart(envy, 0, "pef").select_traces({"name": "own bed"})
    named, _, more = own.text[0].partition(" & ")
    assert len(named.split(", ")) + int(more.removesuffix(" more") or 0) == 5
