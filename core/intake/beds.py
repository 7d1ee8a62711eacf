"""Matching the beds and rooms in newer files with those on record."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import replace

from ..model.scenario import Answers, OfflineBed, Room, Scenario, Tags
from ..office.layout import bed_letters, beds_by_room
from ..words import counted, in_natural_order
from .known import are_bed_ids
from .recipe import THIS_UPDATE
from .report import Intake
from .rooms.listing import LOWER_BUNKS, Listing


def as_rooms(
    listings: list[Listing], answers: Answers, *, has_status: bool
) -> tuple[tuple[Room, ...], tuple[OfflineBed, ...]]:
    """Return the rooms that are in use and the beds that are not, with the ids that their beds have on record.

    Files that lack the status that the earlier ones had bring no bed or room back into use.
    """
    earlier = answers.said
    on_record, are_ids = beds_by_room(earlier.rooms, earlier.offline), are_bed_ids(listings)
    was_offline = {bed.id: bed for bed in earlier.offline}

    def bed_id(room: Listing, label: str) -> str:
        """A bare letter means the room's bed that has that letter. If there is none, the room is added to it."""
        own, with_room = on_record.get(room.id, []), f"{room.id}-{label}"
        known = dict(zip(map(str.casefold, bed_letters(own)), own, strict=True)).get(label.casefold())
        return known or (label if are_ids and with_room not in own else with_room)

    rooms, offline = list[Room](), list[OfflineBed]()
    for one in listings:
        own, is_one_row = on_record.get(one.id, []), not one.beds and not one.offline
        beds = _beds_meant(one, own, was_offline) if is_one_row else tuple(bed_id(one, label) for label in one.beds)
        offline += (OfflineBed(bed_id(one, label), one.id, why) for label, why in one.offline)
        if not has_status or (is_one_row and one.id in earlier.room_index):
            offline += (was_offline[bed] for bed in (own if is_one_row else beds) if bed in was_offline)
        if is_one_row and not one.capacity:
            offline += (OfflineBed(bed, one.id, one.why_closed) for bed in own)
        elif one.capacity and (has_status or one.id not in answers.offline_rooms):
            minimum = one.minimum if one.minimum > 1 else 0
            rooms.append(Room(one.id, one.capacity, tags=one.tags, minimum=minimum, bed_ids=beds))
    return without_offline_beds(rooms, offline), tuple({bed.id: bed for bed in reversed(offline)}.values())[::-1]


def _beds_meant(room: Listing, on_record: list[str], offline: Container[str]) -> tuple[str, ...]:
    """A row for a whole room may count all its beds, or those in use. With another count, they lose their ids."""
    in_use = [bed for bed in on_record if bed not in offline]
    return next((tuple(beds) for beds in (on_record, in_use) if len(beds) == room.capacity), ())


def without_offline_beds(rooms: Iterable[Room], offline: Iterable[OfflineBed]) -> tuple[Room, ...]:
    """Return the rooms with only the beds that can be given out, leaving out those that then have none."""
    gone = {bed.id for bed in offline}

    def smaller(room: Room) -> Room:
        beds = tuple(bed for bed in room.bed_ids if bed not in gone)
        return replace(room, capacity=len(beds), bed_ids=beds, minimum=min(room.minimum, len(beds)))

    fitted = (room if gone.isdisjoint(room.bed_ids) else smaller(room) for room in rooms)
    return tuple(room for room in fitted if room.capacity)


def with_absent_beds(newer: Scenario, earlier: Scenario, intake: Intake) -> Scenario:
    """Where the files list only what has changed, a room keeps those of its beds that have no row in them."""
    with_a_row, on_record = beds_by_room(newer.rooms, newer.offline), beds_by_room(earlier.rooms, earlier.offline)
    absent = {room: _unmatched(on_record.get(room, []), beds) for room, beds in with_a_row.items()}
    without_ids = (room for room in earlier.rooms if not room.bed_ids)
    unnamed = [room.id for room in without_ids if 0 < len(with_a_row.get(room.id, ())) < room.capacity]
    unclear = [room for room, beds in with_a_row.items() if absent[room] and _unmatched(beds, on_record[room])]
    if _are_listed_whole(unnamed, unclear, intake):
        absent |= {room: [] for room in unclear}
    rooms = {room.id: room for room in newer.rooms}
    for old in earlier.rooms:
        if staying := [bed for bed in old.bed_ids if bed in absent.get(old.id, ())]:
            rooms[old.id] = _with_beds(rooms.get(old.id, replace(old, bed_ids=())), staying, old)
    offline = (bed for bed in earlier.offline if bed.id in absent.get(bed.room, ()))
    return replace(newer, rooms=tuple(rooms.values()), offline=(*offline, *newer.offline))


def _unmatched(beds: list[str], others: list[str]) -> list[str]:
    """Return the beds of one room that none of the others matches, by id or by letter."""
    letters = {letter.casefold() for letter in bed_letters(others)}
    pairs = zip(beds, bed_letters(beds), strict=True)
    return [bed for bed, letter in pairs if bed not in others and letter.casefold() not in letters]


def _are_listed_whole(unnamed: list[str], unclear: list[str], intake: Intake) -> bool:
    """Ask about rooms that have no bed ids on record, and those whose rows name a bed that is not on record."""
    if not (rooms := unnamed + unclear):
        return False
    text = f"The rows of {counted(len(rooms), 'room')} do not match the beds on record. Are they all its beds?"
    options = {"all": "Yes, a room has only the beds listed"}
    if unnamed:
        text += " If not, give a row for every bed."
    else:
        options["some"] = "No, it keeps its other beds too"
    return intake.ask(f"{THIS_UPDATE}beds", "", text, options, rooms) == "all"


def _with_beds(room: Room, more: Iterable[str], old: Room) -> Room:
    """Lower bunks were counted when all its beds had a row, so that count stands."""
    beds = tuple(in_natural_order([*more, *room.bed_ids]))
    bunks = {LOWER_BUNKS: old.tags[LOWER_BUNKS]} if LOWER_BUNKS in old.tags else {}
    return replace(room, capacity=len(beds), bed_ids=beds, tags={**room.tags, **bunks})


def with_tags_restored(cohort: Scenario, answers: Answers, in_files: Container[str]) -> Scenario:
    """A room that is back in use has the tags that it had, apart from those that these files speak of."""

    def restored(room: Room) -> Room:
        kept = {tag: value for tag, value in answers.offline_rooms.get(room.id, {}).items() if tag not in in_files}
        return replace(room, tags={**kept, **room.tags}) if kept else room

    return replace(cohort, rooms=tuple(map(restored, cohort.rooms)))


def tags_of_offline_rooms(
    cohort: Scenario, answers: Answers, listings: list[Listing], names: Mapping[str, str]
) -> dict[str, Tags]:
    """Return the latest tags of each room that the files have closed. `names` renames a tag of the files."""
    earlier = {**answers.offline_rooms, **{room.id: room.tags for room in answers.said.rooms}}
    closed = (*answers.offline_rooms, *(bed.room for bed in cohort.offline), *(room.id for room in listings))
    rooms = {room: earlier.get(room, {}) for room in closed if room not in cohort.room_index}
    for room in (room for room in listings if room.id in rooms):
        newer = {new: value for tag, value in room.tags.items() if (new := names.get(tag, tag))}
        rooms[room.id] = {**rooms[room.id], **newer}
    return rooms
