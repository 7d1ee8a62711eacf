"""What the pages say of the paper is true, and what is typed is what is stored."""

from decimal import Decimal

import pytest

from core.cli import main
from core.errors import InputError
from core.examples.samples import sample
from core.fairness.audit import described
from core.fairness.envy import Envy
from core.fairness.guarantees import guarantees
from core.lab.counterexamples import hunt
from core.lab.estimates import Estimate
from core.model.scenario import Room, Scenario, Student
from core.office.export_columns import ALWAYS, ExportColumns
from core.reports.letters import Letters
from core.reports.tables import by_room
from core.rosters.roster import Roster
from core.solvers.proofs.enumeration import every_roster
from tests.ui.pages import go, new_tab, opened, shown
from ui.components.line_chart import line_chart
from ui.panels.build import number_cells, rooms
from ui.panels.experiments import sweep_results

NUMBERED = {
    "Definition": ["4.1", "4.3", "5.1", "7.1", "7.2"],
    "Proposition": ["4.2", "4.5", "4.6", "5.8", "6.1", "6.2", "6.3"],
    "Example": ["4.4", "5.7", "6.4", "7.3"],
    "Lemma": ["5.2", "5.3", "5.4", "5.5"],
    "Theorem": ["5.6"],
    "Claim": ["1"],
}


def words(app):
    return " ".join(element.value for element in [*app.header, *app.markdown])


def test_the_paper_page_has_every_numbered_statement_and_claims_no_more():
    app, text = opened("paper"), {}
    for section in app.pills("section").options:
        app.session_state["section"] = section
        text[section] = words(shown(app))
    everything = " ".join(text.values())
    names = [f"{kind} {number}" for kind, numbers in NUMBERED.items() for number in numbers]
    assert [name for name in names if f"**{name}**" not in everything] == []
    assert all("**The model**" in one for one in text.values())
    assert "Theorem 5.6" in text["Tutte sets"] and "Lemma 5.4" in text["Four cases"]
    assert "equal rooms is an open question" in text["Hardness"]
    assert "of the other rooms" in text["PEF guarantee"] and "rounded to the nearest" in text["PEF guarantee"]
    assert "cannot promise sPEF or wEF" in text["In between"]
    assert "mutual and of equal strength" in words(go(app, "home"))


@pytest.mark.parametrize(("asked", "section"), [("Hardness", "Hardness"), ("<nonsense>", "Four notions")])
def test_the_address_names_the_section(asked, section):
    app = new_tab().run().switch_page("pages/paper.py")
    app.query_params["section"] = asked
    assert shown(app).pills("section").value == section


def test_student_4_misses_the_pef_guarantee_as_it_is_worded():
    roster = Roster(sample("three-by-three"), (0, 0, 0, 1, 1, 1, 2, 2, 2))
    found = guarantees(roster)
    assert Envy(roster).envious("pef") == []
    assert not found.shares[3].good_room and not found.shares[3].good_company
    assert "m/2 of the other rooms" in found.sentences()[1] and "rounded" in found.sentences()[1]


def test_who_is_envious_in_two_rooms_of_five():
    clique = set(range(5))
    for roster in every_roster(sample("two-rooms-of-five")):
        envious = set(Envy(roster).envious("pef"))
        in_room_1 = len(clique.intersection(roster.members[0]))
        named = {5: {5}, 0: {7}, 1: {7, 8, 9}}.get(in_room_1, clique)
        assert envious & named
        assert in_room_1 != 1 or not envious & clique


def test_a_search_in_doubles_cites_the_theorem(capfd):
    main(["counterexample", "--capacities", "2,2", "--tries", "5"])
    assert "Theorem 5.6" in capfd.readouterr().err
    assert "Theorem" not in hunt([2, 2], "ef", tries=0).sentence()
    assert "Theorem" not in hunt([2, 3], tries=0).sentence()


def test_a_number_is_a_student_in_sentences_and_as_typed_in_exports():
    students = (Student("0", values={"B": 1}), Student("610"), Student("s3", "007"))
    scenario = Scenario((Room("A", 1), Room("B", 2)), students)
    roster = Roster(scenario, (0, 1, 1))
    assert described(scenario, Envy(roster).witness(0, "ef")).startswith("Student 0 would rather have Student 610’s")
    assert (
        Letters(roster)
        .to("610")
        .startswith("Dear Student 610,\n\nYour room is B (2 beds). You will share it with Student 007.")
    )
    assert [row[:4] for row in ExportColumns(roster).rows(ALWAYS)[1:]] == [
        ["610", "610", "B", "007"],
        ["s3", "007", "B", "610"],
    ]
    assert by_room(roster).rows[1][4] == "610; 007"


def test_a_number_is_not_confused_with_someone_of_that_name():
    students = (Student("7"), Student("Student 7"), Student("x", "7"), Student("y", "Student 7"))
    assert len(set(Scenario(students=students).labels)) == len(students)


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [("-3", "negative"), ("−3", "negative"), ("1,5", "a number"), ("nan", "finite"), ("1e99", "over the limit")],
)
def test_a_cell_refuses_what_it_cannot_store(typed, complaint):
    with pytest.raises(InputError, match=f"The value .*{complaint}.*{typed}"):
        number_cells.read(typed, "The value")


def test_a_cell_reads_back_what_it_shows():
    for number in (0, 1_000_000_000, Decimal("0.000001"), Decimal("2.5")):
        assert number_cells.read(number_cells.written(number), "") == number
    assert number_cells.read(" ", "") is None


@pytest.mark.parametrize("typed", ["-3", "0", "2.5"])
def test_beds_are_whole_and_positive(typed):
    with pytest.raises(InputError, match="beds in A must"):
        rooms.apply(Scenario((Room("A", 2),)), [(0, {"id": "A", "capacity": typed})])


def test_a_series_keeps_its_symbol_when_another_is_missing():
    def symbols(series):
        return {line.name: line.marker.symbol for line in line_chart(series, "x", "y").data}

    points = {1: (1, 1, 1)}
    assert symbols({"EF": {}, "wEF": points}) == {"wEF": symbols({"EF": points, "wEF": points})["wEF"]}


def test_a_chart_of_zeros_is_not_drawn():
    undecided = sweep_results._PLOTS[1]
    assert "every figure is 0" in sweep_results._why_not_drawn(undecided, {"ef_unknown": {1: Estimate(0, 0, 0.2)}})
    assert sweep_results._why_not_drawn(undecided, {"ef_unknown": {1: Estimate(0.1, 0, 0.2)}}) is None
