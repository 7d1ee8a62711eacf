"""What each column of a students' table means, judged by its heading and by what its cells hold."""

from ..files.cells import YES, is_email, key, number
from . import vocabulary as v
from .lookup import items
from .people import Directory
from .places import Places
from .shares import ALL_BUT_STRAYS, CLEARLY_MOST, MOST, NEARLY_ALL
from .table import Column, Table

MEANINGS = {
    "id": "Student id",
    "name": "Full name",
    "given": "Given name",
    "family": "Family name",
    "email": "Email",
    "time": "When she answered",
    "choice": "A numbered choice of room",
    "list": "Rooms in order, in one cell",
    "grid": "Rank or score for the place in the heading",
    "amount": "Rank or score for the choice in this row",
    "request": "Roommate request",
    "avoid": "Someone to avoid",
    "pin": "A room already promised",
    "tag": "Tag",
    "ignore": "Ignore",
}
IDENTITY = ("id", "name", "given", "family", "email")
LARGEST_USUAL_RANK = 10  # numbers up to this are more likely ranks than the ids of students


def guess_identity(table: Table, places: Places) -> None:
    """First pass: everything that can be told before the students are known."""
    for column in table.columns:
        column.meaning = _meaning(column, places, v.plain(column.heading))
        if column.meaning == "tag" and column.description:
            column.meaning = _meaning(column, places, column.words)
    for meaning in (*IDENTITY, "time"):
        rivals = [column for column in table.having(meaning) if any(column.cells)]
        rivals.sort(key=lambda column: (not v.has(column.words, v.PERSON, "full"), -len(set(column.cells))))
        for column in table.having(meaning):
            column.meaning = meaning if rivals and column is rivals[0] else "tag"
    for column in table.having("id"):  # a form numbers its responses, and one student may give two
        counts_rows = [key(cell) for cell in column.cells] == [str(k + 1) for k in range(len(column.cells))]
        if counts_rows and table.having("time") and table.having("email") and not v.has(column.words, v.PERSON):
            column.meaning = "ignore"
    if table.having("given") and not table.having("family"):  # "Name" beside "First name" is the family name
        for column in table.having("name"):
            column.meaning = "family" if column.share(_has_space) < MOST else "name"
    if table.having("family") and not table.having("given"):
        for column in table.having("name"):
            column.meaning = "given" if column.share(_has_space) < MOST else "name"
    if not table.having("id", "name", "given", "family") and table.having("tag"):
        column = table.having("tag")[0]
        if all(column.cells) and (not table.having("email") or column.share(_has_space) > NEARLY_ALL):
            column.meaning = "id" if column.is_numeric() else "name"
    if not places.rooms:  # only their number tells a grid from an age and a phone number
        numeric = [
            c for c in table.having("tag") if c.is_numeric() and not v.has(c.words, "age|year|phone|mobile|zip|gpa")
        ]
        if len(numeric) > 1:
            for column in numeric:
                column.meaning = "grid"
    if len(choices := table.having("choice", "list")) == 1 and not table.having("grid"):
        for column in table.having("tag"):
            if v.has(column.words, v.CHOICE, v.SCORES) and column.share(is_amount) > NEARLY_ALL:
                column.meaning, choices[0].meaning = "amount", "choice"
                break


def guess_requests(table: Table, directory: Directory) -> None:
    """Second pass: columns that hold other students."""
    for column in table.having("tag", "request", "avoid"):
        naming = column.share(lambda cell: any(map(directory.knows, directory.named_in(cell))))
        answers = column.share(lambda cell: key(cell) in YES - {"1"} or key(cell) in ("maybe", "false"))
        if column.meaning != "tag":
            about_someone = v.has(
                column.words, v.GENDER, "age|smok\\w*|type|status|confirmed|mutual|rank|priority|strength"
            )
            if answers > MOST or (about_someone and not (naming and v.has(column.words, v.NAME, v.ID))):
                column.meaning = "tag"
        elif v.has(column.words, v.ASKING, v.CHOICE, "to|target") and naming > MOST:
            small_numbers = column.share(_looks_like_rank) > ALL_BUT_STRAYS
            column.meaning = "tag" if small_numbers and not v.has(column.words, v.ASKING) else "request"
        elif (
            naming > CLEARLY_MOST
            and not column.is_numeric()
            and not v.has(column.words, v.NAME, v.EMAIL, v.ID, v.SOMEONE_ELSE)
        ):
            has_one_letter_codes = column.share(lambda cell: len(cell) == 1) > 0
            column.meaning = (
                "tag" if has_one_letter_codes or v.has(column.words, v.ALREADY, "sibling|twin|mentor") else "request"
            )


def _has_space(cell: str) -> bool:
    return " " in cell


def _looks_like_rank(cell: str) -> bool:
    amount = number(cell)
    return amount is not None and amount != 0 and amount <= LARGEST_USUAL_RANK


def is_amount(cell: str) -> bool:
    return number(cell) is not None or v.rank_in(cell) is not None or key(cell) in YES


def _meaning(column: Column, places: Places, words: str) -> str:
    def named(cell: str) -> list[str]:
        return [text for text, _ in items(cell, lambda text: places.find(text, words))]

    about_people = v.has(words, v.REQUEST) and not v.has(words, "requested by|who are you|your name")
    located = column.share(lambda cell: any(places.find(text, words) for text in named(cell))) if places.rooms else 0
    about_rooms = v.has(words, v.CHOICE, v.BUILDING, v.ROOM, v.FLOOR, v.ASKING)
    if column.is_numeric() and (about_people or not about_rooms or v.has(words, v.ID, v.PERSON)):
        located = 0  # ids and ranks can look like room numbers
    headed = places.in_heading(column.heading) or (column.description and places.in_heading(column.description))
    if v.has(words, v.FORM_NOISE):
        return "ignore"
    if headed and not about_people and (column.share(is_amount) > CLEARLY_MOST or not any(column.cells)):
        return "grid"
    graded = not about_people and "[" in column.heading and (not places.rooms or v.has(words, v.CHOICE, v.SCORES))
    if (
        graded
        and (column.share(is_amount) > CLEARLY_MOST or not any(column.cells))
        and "choice]" not in column.heading.lower()
    ):
        return "grid"  # of a place that the rooms' table may lack, which is then reported
    if v.has(words, v.PIN):
        return "pin"
    if located > MOST or (
        v.has(words, v.CHOICE) and not about_people and _may_be_unknown_places(column, places, words)
    ):
        if v.has(words, v.ALREADY, v.AVOID, "least") and not v.has(words, v.CHOICE):
            return "tag"
        if not about_rooms and column.heading and not v.ordinals(words) and _is_room_tag(words, places):
            return "tag"
        ordered = column.share(lambda cell: len(named(cell)) > 1)
        return "list" if ordered > MOST or (ordered and not v.ordinals(words)) else "choice"
    if v.has(words, v.AVOID) and not v.has(words, v.BUILDING, v.FLOOR, "if"):
        return "avoid"
    if about_people or (v.has(words, v.ASKING) and v.has(words, v.ID, v.NAME, v.EMAIL) and "requested by" not in words):
        return "tag" if v.has(words, v.ALREADY) else "request"
    if v.has(words, v.SOMEONE_ELSE, "phone|mobile|room|bed"):
        return "tag"
    if column.share(is_email) > NEARLY_ALL:
        return "email"
    if v.has(words, v.TIME):
        return "time"
    if v.has(words, v.ID) or (v.has(words, v.PERSON, "registration|enrol\\w*|roll") and v.has(words, v.NUMBER)):
        return "id"
    given, family = v.has(words, v.GIVEN), v.has(words, v.FAMILY)
    if given != family and not v.has(words, "and|full"):
        return "given" if given else "family"
    if v.has(words, v.NAME) or given or v.is_only(words, f"({v.PERSON})s?|who are you"):
        return (
            "id" if column.share(lambda cell: " " not in cell and any(map(str.isdigit, cell))) > NEARLY_ALL else "name"
        )
    return "tag"


def _may_be_unknown_places(column: Column, places: Places, words: str) -> bool:
    """A ranking of places that the rooms' table does not have must be reported, not taken for a tag."""
    placed = v.has(words, v.BUILDING, "halls|dorms|rooms|buildings", v.FLOOR)
    bare = v.is_only(words, rf"((\d+\w*|first|second|third|fourth|fifth|{v.CHOICE}) ?)+")
    return (placed or bare) and not column.is_numeric() and not v.has(words, v.GENDER)


def _is_room_tag(words: str, places: Places) -> bool:
    """A student's `wing`, beside the rooms' `wing`, is a designation and not a wish."""
    return any(words == v.plain(tag) for tag in {tag for facts in places.facts for tag in facts})
