"""Opening the files, and telling what each sheet holds."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import PurePath

from .. import limits
from ..errors import InputError
from ..files.graphs import read_graph
from ..files.graphs.network import Network
from ..files.preflib import read_preflib
from ..files.sheets import Sheet, is_workbook, parse_text, read_sheets, unfenced
from ..files.text import decode
from ..text import vocabulary as v
from . import header
from .codes import Code
from .recipe import Role
from .report import Intake, Upload
from .stance import AGAINST, Stance, stance
from .table import Table
from .topics import PARTY

ROLES: dict[Role, str] = {
    "students": "Students",
    "rooms": "Rooms",
    "friends": "Requests or friendships",
    "avoid": "Pairs to keep apart",
    "ignore": "Leave it out",
}
ENDS = (
    r"source|src|target|dst|dest|destination|from|to|ego|alter|sender|receiver|requester"
    r"|requestee|nominator|nominee|head|tail|[ijuv]"
)
ENDS += r"|(from|to|source|target) ?(node|student|user|person)? ?(id|name)?|(node|student|user|person) ?(from|to)"
ENDS += r"|(requester|requested|requestee|sender|receiver|nominator|nominee|ego|alter) (id|name)"
NUMBERED_ENDS = (
    r"(user|student|person|node|vertex|friend|roommate|name|id|actor|member|pupil)"
    r" ?(id|name)? ?([abij12]|one|two)( id| name)?"
)
_OF_A_PERSON = "full name|dob|date of birth|age|who|whom"
_READ_ME = (
    r"instructions?|read ?me|notes?|help|about|cover|legend|summary|key|codebook|lookups?"
    r"|lists|settings|config\w*|form guide"
)
_OTHERS = (
    r"staff|teachers?|tutors?|leaders?|chaperones?|clubs?|budget|costs?|results?|output"
    r"|archive|old|last year|previous|log"
)
_OF_TIES = rf"requests?|{v.MATE}|pairs|ties|edges|links|network|likes"
_OF_ROOMS = rf"{v.ROOM}|beds?|capacit\w+|inventory|{v.BUILDING}|accommodations?|lodging"
_OF_STUDENTS = rf"{v.PERSON}|responses?|people|roster|register|nodes|answers|{v.CHOICE}"
_SHEET = ", sheet "


@dataclass(eq=False)
class Source:
    """A sheet, or a graph file."""

    sheet: Sheet
    short_name: str
    role: Role = "ignore"
    is_sure: bool = True  # False: nothing showed what it holds
    is_told: bool = False  # by a flag, or by the user's answer
    text: str = ""  # of a text file, whose fields may be parted by spaces
    network: Network | None = None
    label: str = ""

    @property
    def name(self) -> str:
        return self.sheet.name

    @property
    def is_in_workbook(self) -> bool:
        return _SHEET in self.name

    @property
    def title(self) -> str:
        return v.plain(self.short_name if self.is_in_workbook else PurePath(self.short_name).stem)

    def table(self) -> Table:
        """With no columns yet."""
        kind = "rooms" if self.role == "rooms" else "students"
        return Table(self.name, self.role, kind, self.short_name, self.label, self.title)  # type: ignore[arg-type]

    def ask_role(self, text: str, intake: Intake, assumed: Role | None = None) -> None:
        cells = (cell for row in self.sheet.rows[:1] for cell in row.cells)
        answer = intake.ask(self.short_name, self.name, text, dict(ROLES), cells, flag="sheet", assumed=assumed)  # type: ignore[arg-type]
        self.role = next((role for role in ROLES if role == answer), "ignore")


def open_all(uploads: list[Upload], intake: Intake) -> list[Source]:
    sources: list[Source] = []
    given = {upload.role for upload in uploads}
    for upload in {upload.data: upload for upload in uploads}.values():  # one workbook may be given for all roles
        try:
            opened = _opened(upload, intake)
        except InputError as error:
            intake.error(Code.UNREADABLE_FILE, upload.name, str(error))
            continue
        for source in opened:
            _give_role(source, {other.role for other in uploads if other.data == upload.data}, given, intake)
        sources += opened
    _ask_about_the_unknown(sources, intake)
    uses = Counter(source.role for source in sources)
    for source in sources:
        source.label = source.role if uses[source.role] == 1 and not source.is_in_workbook else source.short_name
    return sources


def _opened(upload: Upload, intake: Intake) -> list[Source]:
    name, data, _ = upload
    limits.check(len(data), limits.FILE_BYTES, "bytes in one file")

    def warn(text: str) -> None:
        intake.asks.add("encoding")
        intake.warn(Code.ENCODING_GUESSED, name, text)

    short = PurePath(name).name
    text = "" if is_workbook(data) or data.startswith(b"%PDF") else unfenced(decode(data, warn, intake.recipe.encoding))
    if network := read_graph(text):
        return [Source(Sheet(name, []), short, "friends", network=network)]
    if ranking := read_preflib(name, text):
        return [Source(ranking, short, "students")]
    if text.strip():
        return [Source(parse_text(name, text), short, text=text)]
    sheets = read_sheets(name, data)
    return [Source(sheet, sheet.name.removeprefix(name + _SHEET) if sheets[1:] else short) for sheet in sheets]


def _give_role(source: Source, flags: set[Role | None], given: set[Role | None], intake: Intake) -> None:
    """`flags` are those that this file was given with, and `given` those of all files."""
    if told := intake.recipe.reply("sheet", source.short_name):
        source.role, source.is_told = next((role for role in ROLES if role == told), "ignore"), True
        return
    flagged = next(iter(flags)) if len(flags) == 1 and not source.is_in_workbook else None
    if source.role == "ignore":
        seen = _by_content(source)
        source.role, source.is_sure, source.is_told = flagged or seen or "ignore", bool(flagged or seen), bool(flagged)
        if flagged == "students" and seen == "friends" and _has_ends(_headings(source, "students")):
            source.role = "friends"
        elif flagged == "students" and seen == "rooms" and _counts_beds(source):
            source.ask_role("This was given as students, but looks like rooms. What does it hold?", intake)
        elif source.is_in_workbook and source.role not in flags and source.role in given - {"friends"}:
            source.role = "ignore"  # another file was given for that
    if source.role == "friends" and v.has(source.title, AGAINST, r"(do not|dont|not) \w+"):
        if v.has(source.title, v.MATE, "likes") and v.has(source.title, "and"):
            source.ask_role("Its name speaks of both friends and foes. What does it hold?", intake)
        else:
            source.role = "avoid"


def _ask_about_the_unknown(sources: list[Source], intake: Intake) -> None:
    unknown = [source for source in sources if not source.is_sure]
    lacking = {"students", "rooms"} - {source.role for source in sources}
    for source in unknown:
        is_a_table = len(source.sheet.rows) > 1 and max(len(row.cells) for row in source.sheet.rows) > 1
        if len(sources) == 1:
            source.role = "students"
        elif not source.is_in_workbook or "students" in lacking or (lacking and is_a_table):
            source.ask_role("Nothing shows what this table holds. What is it?", intake)


def _headings(source: Source, role: Role) -> list[str]:
    table = Table(source.name, role, "rooms" if role == "rooms" else "students")
    header.fill(table, Sheet(source.name, source.sheet.rows[: header.TOP_ROWS]), Intake())
    return [column.words for column in table.columns]


def _counts_beds(source: Source) -> bool:
    return any(v.has(one, v.CAPACITY) and not v.has(one, PARTY) for one in _headings(source, "rooms"))


def _has_ends(headings: list[str]) -> bool:
    return sum(v.is_only(heading, ENDS) for heading in headings) >= 2


def _by_content(source: Source) -> Role | None:
    """By the headings, and failing those by the name of the sheet or file."""
    title = source.title
    if v.is_only(title, rf"(\w+ )?({_READ_ME})( \w+)?") and not v.has(title, _OF_STUDENTS, _OF_ROOMS, _OF_TIES):
        return "ignore"
    if source.is_in_workbook and v.has(title, _OTHERS) and not v.has(title, v.PERSON, _OF_ROOMS):
        return "ignore"
    people, places = _headings(source, "students"), _headings(source, "rooms")
    answers = any(v.has(h, v.CHOICE, v.EMAIL, v.TIME, v.GIVEN, v.FAMILY) and not v.has(h, v.MATE) for h in people)
    personal = any(v.has(h, v.PERSON, v.MATE, _OF_A_PERSON) and not v.has(h, v.CAPACITY) for h in people)
    has_beds = any(v.has(h, v.CAPACITY, v.BED) for h in places)
    if has_beds and v.has(title, _OF_ROOMS) and not v.has(title, _OF_STUDENTS) and not answers:
        return "rooms"
    is_named = any(v.is_only(h, v.NAME) for h in people) and not has_beds
    if not answers and not personal and not is_named and (has_beds or any(v.has(h, v.ROOM) for h in places)):
        return "rooms"
    is_of_ties = v.has(title, _OF_TIES) or stance(title) is Stance.AGAINST
    if (is_of_ties and not answers) or _has_ends(people):
        return "friends"
    if len(people) <= 3 and sum(bool(re.fullmatch(NUMBERED_ENDS, h)) for h in people) == 2:
        return "friends"
    if answers or personal or any(v.has(h, v.NAME, v.ID) for h in people):
        return "students"
    if v.has(title, _OF_ROOMS):
        return "rooms"
    return "students" if v.has(title, _OF_STUDENTS) else None
