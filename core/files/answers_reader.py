"""The key `answers` of a scenario file: what the imported files last said."""

from msgspec import Struct, structs

from ..errors import InputError
from ..model.forms import KnownColumn, Side
from ..model.scenario import Answers, Scenario
from .scenario_reader import VERSIONS, Document, ScenarioReader


class _Notes(Struct):
    """The keys that stand beside those of a scenario."""

    columns: tuple[KnownColumn, ...] = ()
    unlisted: tuple[str, ...] = ()
    withdrawn: tuple[str, ...] = ()
    aliases: dict[Side, dict[str, str]] = {}
    offline_rooms: dict[str, dict[str, str]] = {}
    digests: dict[str, str] = {}


class _EarlierNotes(Struct):
    """What an earlier release kept under `forms`."""

    meanings: dict[str, dict[str, str]] = {}  # by role, and then by tag
    digests: dict[str, str] = {}


def read_answers(document: Document, reader: ScenarioReader) -> Answers | None:
    """Return None if the scenario was never imported. Whatever is wrong goes to `reader`."""
    given = reader.mapping(document.get("answers"), "answers")
    if not given:
        return _from_earlier_release(document, reader)
    inner = ScenarioReader()
    try:
        said = inner.scenario({**given, "format": "dormfair", "version": max(VERSIONS)})
    except InputError as error:
        said, inner.problems = Scenario(), list(error.problems)
    advice = "dormfair writes this key. Undo the edit there, or delete the key."
    reader.problems += [f"answers: {problem} {advice}" for problem in inner.problems]
    reader.check_texts([given.get(key) for key in ("columns", "aliases", "offline_rooms")], "answers")
    notes = reader.record(given, _Notes, "answers") or _Notes()
    return Answers(said, **structs.asdict(notes))


def _from_earlier_release(document: Document, reader: ScenarioReader) -> Answers | None:
    notes = None if reader.problems else reader.record(document.get("forms") or {}, _EarlierNotes, "forms")
    if not notes or not notes.digests:
        return None
    tagged = ((role, tag, meaning) for role, own in notes.meanings.items() for tag, meaning in own.items())
    columns = tuple(KnownColumn(role, tag, meaning, tag) for role, tag, meaning in tagged)
    return Answers(Scenario(), columns, digests=notes.digests)
