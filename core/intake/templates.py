"""Tables to fill in, for an office that has none yet. The names in them are invented."""

from ..reports.tables import Page

TEMPLATES = [
    Page(
        "Students",
        (
            "Student ID",
            "Name",
            "Gender",
            "1st choice",
            "2nd choice",
            "Roommate 1",
            "Roommate 2",
            "Avoid",
            "Accessible room",
        ),
        [
            ("0001", "Ana Fernhill", "F", "Ash Hall", "Birch Court", "Cleo Marlowe", "", "", "No"),
            ("0002", "Ben Kettleby", "M", "Birch Court", "Ash Hall", "", "", "", "Yes"),
            ("0003", "Cleo Marlowe", "F", "Ash Hall", "Birch Court", "0001", "", "", "No"),
        ],
    ),
    Page(
        "Rooms",
        ("Building", "Floor", "Room", "Capacity", "Accessible", "Available"),
        [
            ("Ash Hall", 1, "101", 2, "Yes", "Yes"),
            ("Ash Hall", 2, "201", 3, "No", "Yes"),
            ("Birch Court", 1, "101", 1, "Yes", "Yes"),
        ],
    ),
]
