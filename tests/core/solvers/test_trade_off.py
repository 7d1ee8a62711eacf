"""Less sPEF envy: for nothing by default, and at a price to choose from."""

from benchmarks.campuses import by_type, first_years
from core import audit, solve
from core.reports.standing import details
from core.solvers.trade_off import trade_off


def test_the_options_run_from_the_greatest_score_to_the_least_envy_and_house_the_same_students(monkeypatch):
    monkeypatch.setattr("core.solvers.search.cooling.WORK_PER_STUDENT", 150_000)
    monkeypatch.setattr("core.solvers.stages.PROGRAM_STUDENTS", 0)
    monkeypatch.setattr("core.solvers.stages.LARGEST_MODEL", 0)
    monkeypatch.setattr("core.solvers.search.cooling.MOST_TRIES", 0)
    options = trade_off(first_years(120, 110), time_limit=120)
    scores, envy = [option.result.roster.score for option in options], [option.could_gain for option in options]
    assert len(options) >= 3
    assert scores == sorted(set(scores), reverse=True) and envy == sorted(set(envy), reverse=True)
    for result, could_gain in options:
        report = audit(result.roster)
        assert (report.envious["pef"], report.broken_rules, len(report.envious["spef"])) == ([], [], could_gain)
        assert result.roster.waiting == options[0].result.roster.waiting and result.waiting_proved
        assert result.status == "found" and result.bound >= result.roster.score


def test_breaking_ties_lessens_spef_envy_and_costs_no_score(monkeypatch):
    scenario = by_type(300, "circles", [2])
    usual = solve(scenario, method="search", time_limit=120, effort=0.5)
    monkeypatch.setattr("core.solvers.stages._Stages.break_ties", lambda *_: None)
    without = solve(scenario, method="search", time_limit=120, effort=0.5)
    assert usual.roster.score >= without.roster.score
    assert len(audit(usual.roster).envious["spef"]) < len(audit(without.roster).envious["spef"])


def test_least_envy_spends_spare_effort_on_those_left_and_says_what_is_not_proved(monkeypatch):
    monkeypatch.setattr("core.solvers.search.cooling.WORK_PER_STUDENT", 150_000)
    scenario = first_years(150, 160)
    usual = solve(scenario, method="search", aim="fairest", time_limit=120, effort=1)
    monkeypatch.setattr("core.solvers.stages._Stages.press_the_aim", lambda _: None)
    without = solve(scenario, method="search", aim="fairest", time_limit=120, effort=1)
    assert len(audit(usual.roster).envious["spef"]) < len(audit(without.roster).envious["spef"])
    assert "It is not proved that this is the fewest" in details(without)[0]
