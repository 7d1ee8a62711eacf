"""A form to send to students, with the questions that an office should ask; and its export, and a list of rooms.

The names in them are invented.
"""

from typing import NamedTuple

from ..reports.tables import Page


class Asked(NamedTuple):
    question: str
    how: str
    why: str
    examples: tuple[str, ...]


_TEXT, _YES_OR_NO, _HALL = "Short answer", "One of: Yes, No", "One of your halls"
_FORM = [
    Asked("Student ID", f"{_TEXT}, required", "Joins later exports to this one", ("0001", "0002", "0003", "0004")),
    Asked(
        "Full name",
        f"{_TEXT}, required",
        "For letters, and for others' requests",
        ("Ana Fernhill", "Ben Kettleby", "Cleo Marlowe", "Dev Ashby"),
    ),
    Asked(
        "Email",
        f"{_TEXT}, required",
        "For letters",
        tuple(f"{name}@example.edu" for name in ("ana", "ben", "cleo", "dev")),
    ),
    Asked("Do you need a room?", _YES_OR_NO, "Leaves out those who live at home", ("Yes", "Yes", "Yes", "No")),
    Asked(
        "Gender",
        "One of the answers that you use",
        "For rooms and suites of one gender",
        ("Woman", "Man", "Woman", "Man"),
    ),
    Asked(
        "Are you open to a mixed-gender room?", _YES_OR_NO, "Mixes only those who say yes", ("No", "Yes", "No", "No")
    ),
    Asked("First choice of hall", _HALL, "The main wish", ("Ash Hall", "Birch Court", "Ash Hall", "")),
    Asked(
        "Second choice of hall",
        _HALL,
        "Add a third if you have more halls",
        ("Birch Court", "", "Birch Court", ""),
    ),
    Asked(
        "Preferred room type",
        "One of: Single, Double, Triple, Quad",
        "Counted apart from the hall",
        ("Double", "Single", "Double", ""),
    ),
    Asked("Is there a hall that you would refuse?", f"{_HALL}, optional", "Never given", ("", "Ash Hall", "", "")),
    Asked(
        "Who would you like to share with? (ids or full names)",
        f"{_TEXT}, optional",
        "An id cannot be misspelt",
        ("Cleo Marlowe", "", "0001", ""),
    ),
    Asked(
        "Is there anyone you do not want to share with?",
        f"{_TEXT}, optional",
        "Never told to the other",
        ("", "Dev Ashby", "", ""),
    ),
    Asked(
        "Do you need an accessible room?", _YES_OR_NO, "Ask for medical details elsewhere", ("No", "Yes", "No", "No")
    ),
    Asked("Do you need a lower bunk?", _YES_OR_NO, "Only if you have bunks", ("Yes", "No", "No", "No")),
    Asked(
        "When do you usually go to bed?",
        "One of: Before 11pm, 11pm to 1am, After 1am",
        "A habit",
        ("Before 11pm", "After 1am", "11pm to 1am", "After 1am"),
    ),
    Asked("How tidy are you? (1 = messy, 5 = very tidy)", "A scale from 1 to 5", "A habit", ("4", "2", "5", "3")),
    Asked(
        "How often do you have overnight guests?",
        "One of: Never, Sometimes, Often",
        "A habit",
        ("Never", "Often", "Sometimes", "Never"),
    ),
    Asked("Do you smoke or vape?", _YES_OR_NO, "A habit", ("No", "Yes", "No", "No")),
]

FORM_GUIDE = Page("Form guide", ("Question", "Kind of answer", "What it is for"), [asked[:3] for asked in _FORM])
TEMPLATES = [
    Page("Students", [asked.question for asked in _FORM], list(zip(*(asked.examples for asked in _FORM), strict=True))),
    Page(
        "Rooms",
        ("Building", "Floor", "Suite", "Room", "Capacity", "Minimum", "Lower bunks", "Accessible", "Available"),
        [
            ("Ash Hall", 1, "1A", "101", 2, 1, 1, "Yes", "Yes"),
            ("Ash Hall", 2, "", "201", 3, 2, 2, "No", "Yes"),
            ("Birch Court", 1, "", "101", 1, 1, 1, "Yes", "Yes"),
        ],
    ),
]
