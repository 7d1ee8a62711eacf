"""Rules that the columns suggest. None is applied unless the user asks, and each one left out is reported."""

from collections.abc import Iterable
from dataclasses import replace

from ..files.cells import NO, YES, key, says_nothing
from ..model.edits import without_students
from ..model.scenario import Room, Scenario, Student
from ..words import called, counted, listed
from . import vocabulary as v
from .codes import Code
from .report import Answers, Intake, Offer

_GENDERS = {
    "F": "f|w|females?|wom[ae]ns?|girls?|weiblich|femme|mujer|ladies",
    "M": "m|males?|m[ae]ns?|boys?|mannlich|homme|hombre",
}
_OPEN_TO_ALL = r"co ?ed|mixed|any|all|either|open|neutral|gender (neutral|inclusive)|dynamic ?gender|dynamic|both"


class Offers:
    def __init__(self, answers: Answers, intake: Intake) -> None:
        self.answers, self.intake = answers, intake

    def taken(self, name: str, text: str, evidence: str) -> bool:
        applied = bool(self.answers.rules & {name, "all"})
        self.intake.offers.append(Offer(name, text, applied))
        if not applied:
            self.intake.warn(Code.RULE_NOT_APPLIED, "", f"{evidence}, but this rule is not applied: {text}.")
        return applied

    def apply(self, scenario: Scenario, avoided: Iterable[tuple[str, str]], pins: dict[str, str]) -> Scenario:
        scenario = self.same_gender(scenario)
        scenario = self.designation(scenario)
        scenario = self.accessibility(scenario)
        apart = tuple(avoided)
        if apart and self.taken("avoid", f"keep {counted(len(apart), 'pair')} apart", "Students name people to avoid"):
            scenario = replace(scenario, rules=replace(scenario.rules, apart=apart))
        if pins and self.taken(
            "pins", f"keep {counted(len(pins), 'student')} in the room promised", "A column gives rooms"
        ):
            scenario = replace(scenario, rules=replace(scenario.rules, pins=pins))
        gone = [s for s in scenario.students if _has_withdrawn(s)]
        text = f"leave out {listed(called(s.name or s.id) for s in gone)}"
        if gone and self.taken("withdrawn", text, "Some students are marked as withdrawn or cancelled"):
            scenario = without_students(scenario, {student.id for student in gone})
        return scenario

    def same_gender(self, scenario: Scenario) -> Scenario:
        tag = _tag_about(scenario.students, v.GENDER)
        if not tag or not self.taken("same-gender", f"roommates have the same {tag}", f"The column “{tag}” is present"):
            return scenario
        spelling: dict[str, str] = {}  # F, female and Woman are one gender
        students = tuple(
            replace(s, tags={**s.tags, tag: spelling.setdefault(_gender(s.tags[tag]), s.tags[tag])})
            if tag in s.tags
            else s
            for s in scenario.students
        )
        if missing := [called(s.name or s.id) for s in students if tag not in s.tags]:
            self.intake.warn(
                Code.GENDER_MISSING,
                "",
                f"No {tag} is given for {listed(missing)}, so the rule lets them share with anyone.",
            )
        return replace(scenario, students=students, rules=replace(scenario.rules, same=(tag,)))

    def designation(self, scenario: Scenario) -> Scenario:
        """A room's gender, wing or year, where the students have a column for the same thing."""
        student_tags, gender = _tags(scenario.students), _tag_about(scenario.students, v.GENDER)
        pairs = {}
        for tag in _tags(scenario.rooms):
            labels = {room.tags[tag] for room in scenario.rooms if tag in room.tags}
            gendered = v.has(v.plain(tag), v.GENDER) or (
                v.has(v.plain(tag), "designat\\w*|for|restrict\\w*")
                and any(_gender(label) in _GENDERS for label in labels)
            )
            if gendered and gender:
                pairs[tag] = gender
            elif gendered and any(_gender(label) in _GENDERS for label in labels):
                self.intake.warn(
                    Code.RULE_LACKS_COLUMN,
                    "",
                    f"The rooms' column “{tag}” is not applied: no column gives the students' gender.",
                )
            elif tag in student_tags and not v.has(v.plain(tag), v.ACCESS, "notes?|comments?|status"):
                theirs = {key(student.tags.get(tag, "")) for student in scenario.students}
                if theirs.intersection(map(key, labels)):
                    pairs[tag] = tag
        names = listed(f"“{tag}”" for tag in pairs)
        if not pairs or not self.taken(
            "designation", f"a room takes only students who match its {names}", "Rooms are designated"
        ):
            return scenario
        held = {tag: sorted({s.tags[tag] for s in scenario.students if tag in s.tags}) for tag in pairs.values()}

        def requires(room: Room) -> dict[str, tuple[str, ...]]:
            found = {}
            for own, theirs in pairs.items():
                label = room.tags.get(own, "")
                if label and not v.is_only(v.plain(label), _OPEN_TO_ALL):
                    wanted = {_gender(part) for part in [label, *label.replace("/", ",").replace(";", ",").split(",")]}
                    found[theirs] = tuple(value for value in held[theirs] if _gender(value) in wanted) or (label,)
            return found

        return replace(scenario, rooms=tuple(replace(room, requires=requires(room)) for room in scenario.rooms))

    def accessibility(self, scenario: Scenario) -> Scenario:
        need, offer = _tag_about(scenario.students, v.ACCESS), _tag_about(scenario.rooms, v.ACCESS)
        needing = {s.id for s in scenario.students if need and _affirms(s.tags.get(need, ""))}
        if not needing:
            return scenario
        if not offer:
            self.intake.warn(
                Code.RULE_LACKS_COLUMN,
                "",
                f"The column “{need}” is not applied: no column says which rooms are accessible.",
            )
            return scenario
        text = f"give an accessible room to {counted(len(needing), 'student')} in need of one"
        if not self.taken("accessibility", text, f"The column “{need}” is present"):
            return scenario
        suitable = tuple(sorted({r.tags[offer] for r in scenario.rooms if _affirms(r.tags.get(offer, ""))})) or ("yes",)
        students = (replace(s, requires={offer: suitable}) if s.id in needing else s for s in scenario.students)
        return replace(scenario, students=tuple(students))


def _tags(side: Iterable[Student | Room]) -> list[str]:
    return list(dict.fromkeys(tag for one in side for tag in one.tags))


def _tag_about(side: Iterable[Student | Room], pattern: str) -> str | None:
    """The shortest such tag, so that `gender` wins over `preferred gender of roommate`."""
    return min((tag for tag in _tags(side) if v.has(v.plain(tag), pattern)), key=len, default=None)


def _gender(label: str) -> str:
    text = v.plain(label).removesuffix(" only")
    return next((code for code, pattern in _GENDERS.items() if v.is_only(text, pattern)), text)


def _affirms(cell: str) -> bool:
    return not says_nothing(cell) and key(cell) not in NO and not v.has(v.plain(cell), "^not?|^none")


def _has_withdrawn(student: Student) -> bool:
    return any(
        v.is_only(v.plain(value), v.WITHDRAWN) or (v.is_only(v.plain(tag), v.WITHDRAWN) and key(value) in YES)
        for tag, value in student.tags.items()
    )
