"""The first half of a round of the loop: which case, and whom it houses."""

from itertools import combinations

from ...exercises.loop import CASES, SURPLUS
from ...pictures.model import Edge, Id
from ...words import counted
from ..model import Button, State, Turn, toggled
from . import picture
from .progress import Position, Progress

_CASES = {
    1: "Two of L have no friend in A",
    2: "Some S has just enough friends",
    3: "Some S has one friend to spare",
    4: "Every S has two or more to spare",
}
_WHERE_TO_LOOK = {
    1: "Look for triangles that have no line left.",
    2: "Look for squares that have only as many friends left as there are of them.",
    3: "Look for squares that have one friend more than there are of them.",
    4: "Count the friends of each square, and of the squares together.",
}
_SHARED_FAVOURITE = 4


def turn(position: Position) -> Turn:
    case = position.progress.case
    if case is None:
        return _case(position)
    if case not in SURPLUS:
        return _pair(position, case)
    return _spared(position) if position.has_set else _set(position, case)


def _case(position: Position) -> Turn:
    due, refused, onward = position.case_due, position.progress.refused, position.onward
    choices = {case: onward._replace(case=case) if case == due else onward._replace(refused=case) for case in CASES}
    return Turn(
        scene=picture.scene(position),
        right_move=choices[due],
        task="Only A and L are left. Go down the four cases, and take the **first** that applies.",
        hint=_WHERE_TO_LOOK[due],
        verdict="" if refused is None else "wrong",
        said="" if refused is None else _why_not(position, refused),
        buttons=[Button(f"Case {case}: {_CASES[case]}", choice) for case, choice in choices.items()],
    )


def _why_not(position: Position, case: int) -> str:
    house, loop, due = position.house, position.loop, position.case_due
    if case > due:
        return f"An earlier case applies. {_WHERE_TO_LOOK[due]}"
    if case not in SURPLUS:
        who = f"Only {house.names(loop.friendless)} has no" if loop.friendless else "Everyone in L has a"
        return f"{who} friend in A."
    return f"Even the tightest, S = {_as_set(position, loop.tightest)}, has {loop.surplus[loop.tightest]} to spare."


def _pair(position: Position, case: int) -> Turn:
    house, loop, progress = position.house, position.loop, position.progress
    by_favourite = case == _SHARED_FAVOURITE
    if by_favourite:
        pairs = [(a, b) for a, b in combinations(loop.in_l, 2) if position.favourite(a) == position.favourite(b)]
    else:
        pairs = list(combinations(loop.friendless, 2))

    def tapped(student: int) -> Progress:
        picked = toggled(progress.picked, student)
        is_allowed = student in (loop.in_l if by_favourite else loop.friendless) and (
            len(picked) < 2 or picked in pairs
        )
        return position.onward._replace(picked=picked) if is_allowed else position.onward._replace(refused=student)

    completing = (other for pair in pairs if set(progress.picked) <= set(pair) for other in pair)
    next_tap = next((student for student in completing if student not in progress.picked), None)
    wishes = [Edge(i, picture.beds_of(position.favourite(i))[0], "wish") for i in loop.in_l if by_favourite]
    said = f"{house.names(progress.picked)}, and who else?" if progress.picked else ""
    return Turn(
        scene=picture.scene(position, arrows=wishes),
        right_move=tapped(progress.picked[0] if next_tap is None else next_tap),
        task=f"Tap two triangles with {'the same favourite free room' if by_favourite else 'no friend left in A'}.",
        hint="Look for two blue arrows that meet." if by_favourite else _WHERE_TO_LOOK[case],
        verdict="" if progress.refused is None else "wrong",
        said=said
        if progress.refused is None
        else _why_not_in_pair(position, progress.refused, by_favourite=by_favourite),
        taps={student: tapped(student) for student in position.waiting},
    )


def _why_not_in_pair(position: Position, student: int, *, by_favourite: bool) -> str:
    house = position.house
    name = house.name(student)
    if student in position.loop.in_a:
        return f"{name} is in A, and will room with a friend. Choose from the triangles."
    if not by_favourite:
        return f"{name} still has a friend in A: {house.names(set(house.friends[student]) & set(position.loop.in_a))}."
    (first,) = position.progress.picked
    wish, other_wish = (house.room_name(position.favourite(one)) for one in (first, student))
    return (
        f"{house.name(first)} wants {wish}, and {name} wants {other_wish}. One of them would miss out, and a friend "
        f"might get that room later. Tap another, or tap {house.name(first)} again to start over."
    )


def _set(position: Position, case: int) -> Turn:
    house, loop, progress = position.house, position.loop, position.progress
    group, neighbours = progress.picked, position.neighbours
    taps: dict[Id, State] = {i: position.onward._replace(refused=i) for i in loop.in_l}
    taps |= {a: position.onward._replace(picked=toggled(group, a)) for a in loop.in_a}
    answer = loop.sets(case)[0]
    wanted = "exactly as many friends left as members" if SURPLUS[case] == 0 else "just one friend more than members"
    if progress.refused is not None:
        said = f"{house.name(progress.refused)} is in L. S is made of squares."
    elif group:
        to_spare = len(neighbours) - len(group)
        said = f"S = {_as_set(position, group)} has {counted(len(neighbours), 'friend')}: {to_spare} to spare."
    else:
        said = ""
    return Turn(
        scene=picture.scene(position),
        right_move=taps[min(set(group) ^ set(answer))],
        task=f"Tap squares to make a set S that has {wanted}.",
        hint=f"There is such a set of {len(answer)}, and {house.name(answer[0])} is in it.",
        verdict="" if progress.refused is None else "wrong",
        said=said,
        score=f"{len(group)} in S, {len(neighbours)} in N(S)",
        taps=taps,
    )


def _spared(position: Position) -> Turn:
    house, progress, onward = position.house, position.progress, position.onward
    neighbours = position.neighbours
    taps: dict[Id, State] = {
        student: onward._replace(spared=student) if student in neighbours else onward._replace(refused=student)
        for student in position.waiting
    }
    refused = progress.refused
    return Turn(
        scene=picture.scene(position),
        right_move=taps[min(neighbours)],
        task="S can take all of N(S) but one. Tap the one to spare, who stays in L.",
        hint=f"Any of {house.names(neighbours)} will do.",
        verdict="right" if refused is None else "wrong",
        said="That S has one friend to spare." if refused is None else f"{house.name(refused)} is not in N(S).",
        score=f"{len(progress.picked)} in S, {len(neighbours)} in N(S)",
        taps=taps,
    )


def _as_set(position: Position, students: tuple[int, ...]) -> str:
    return "{" + ", ".join(map(position.house.name, students)) + "}"
