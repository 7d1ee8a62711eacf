"""PrefLib rankings (soc, soi, toc, toi) as the ranking grid that a form would have given."""

import re

from .. import limits
from ..errors import InputError
from .sheets import Row, Sheet
from .text import OPENING
from .workbook_reader import MOST_CELLS


def read_preflib(name: str, text: str) -> Sheet | None:
    """None if the text is not a PrefLib file."""
    text = re.sub(r"\r\n?", "\n", text).replace("\xa0", " ")
    if not re.search(r"(?mi)^ *#\s*(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)\s*:", text[:OPENING]):
        return None
    named = dict(re.findall(r"(?mi)^ *# *ALTERNATIVE NAME (\d+) *:(.*)$", text))
    orders = []
    for line, content in enumerate(text.splitlines(), 1):
        if content.strip() and not content.lstrip().startswith("#"):
            if not (found := re.fullmatch(r"\s*(\d{1,9})\s*:([\d\s,{}]*)", content)):
                raise InputError(f"Line {line} is not a PrefLib ranking such as “3: 1,{{2,4}},3”.")
            places = re.findall(r"\{[^}]*\}|\d+", found[2])
            ranks = {option: rank for rank, tied in enumerate(places, 1) for option in re.findall(r"\d+", tied)}
            if named and (unknown := ranks.keys() - named.keys()):
                raise InputError(f"Line {line} ranks alternative {min(unknown)}, which the header does not name.")
            orders.append((line, int(found[1]), ranks))
    options = list(named or {option: None for _, _, ranks in orders for option in ranks})
    voters = sum(count for _, count, _ in orders)
    limits.check(voters, limits.STUDENTS, "students")
    limits.check(voters * len(options), MOST_CELLS, "cells")
    headings = [f"Rank [{named.get(option, '').strip() or option}] #{option}" for option in options]
    rows = [Row(0, ["Student ID", *headings])]
    for line, count, ranks in orders:
        cells = [str(ranks.get(option, "")) for option in options]
        rows.extend(Row(line, [f"Voter {voter}", *cells]) for voter in range(len(rows), len(rows) + count))
    return Sheet(name, rows)
