"""Scenarios that keep no trace of some students: for next year, and for other people's eyes."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from msgspec import structs

from ..model.scenario import Scenario
from .edits import without_students

_GENERAL = ("repeats", "couples", "strangers", "who", "rank 0", "negative scores")  # questions about a whole table
_HEADED_BY_A_NAME = ("tick", "cross")  # meanings of columns


def for_next_year(scenario: Scenario) -> Scenario:
    """Return the policies, the rooms and the office's settings, with no trace of any student."""
    emptied = without_students(scenario, scenario.student_index)
    answers = emptied.answers and replace(emptied.answers, withdrawn=(), digests={})
    return without_mentions_of_others(replace(emptied, answers=answers))


def without_mentions_of_others(scenario: Scenario) -> Scenario:
    """Return it without the names of anyone who is not in it, which requests, headings and the recipe may hold."""
    forms = {one: structs.replace(form, absent=(), unmatched=()) for one, form in scenario.forms.students.items()}
    answers = scenario.answers
    if answers:
        columns = tuple(one for one in answers.columns if one.meaning not in _HEADED_BY_A_NAME)
        answers = replace(answers, columns=columns)
    cleared = structs.replace(scenario.forms, students=forms)
    return replace(scenario, recipe=_impersonal_recipe(scenario), forms=cleared, answers=answers)


def _impersonal_recipe(scenario: Scenario) -> dict[str, Any]:
    here = {text for student in scenario.students for text in (student.id, student.name)} | scenario.forms.places.keys()
    columns = scenario.answers.columns if scenario.answers else ()
    about_values = ("rooms: ", *(f"{one.heading}: " for one in columns if one.tag or one.role == "rooms"))
    endings = here.union(_GENERAL)
    is_kept: dict[str, Callable[[str, str], bool]] = {
        "accepted": lambda typed, meant: meant in here and (":" not in typed or typed.partition(": ")[0] in here),
        "replies": lambda subject, _: subject.startswith(about_values) or subject.rpartition(": ")[2] in endings,
        "columns": lambda _, meaning: meaning not in _HEADED_BY_A_NAME,
    }
    recipe = dict(scenario.recipe)
    for part, test in is_kept.items():
        if isinstance(said := recipe.get(part), dict):
            recipe[part] = {key: value for key, value in said.items() if test(key, str(value))}
    return recipe
