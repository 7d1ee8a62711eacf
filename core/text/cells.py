"""The text of one cell: tidied for display, or reduced to a key for comparison."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

_TIDIED = str.maketrans("０１２３４５６７８９", "0123456789", "\u200b\u200e\u200f\u2060\ufeff\xad")
_UNACCENTED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i", "þ": "th"})
_NUMBER = re.compile(r"[-+]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})(e[-+]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_AMOUNT = re.compile(
    r"(?P<whole>\d{1,3}(?:,\d\d)*(?:[,.'’ ]\d{3})+(?!\d)|\d{1,12})"
    r"(?:[.,](?P<fraction>\d\d?)(?!\d))?(?P<thousands> ?k\b)?",
    re.ASCII | re.IGNORECASE,
)
_WRAPPED = re.compile(r'\s*="([^"]*)"\s*')  # how some exports keep leading zeros
_RANGE = re.compile(r"\W*([-–—]|to)\W*")
_OPEN_ENDED = re.compile(r"^\W?[-−]|[+>]|(?<!no )(?<!not )\b(over|above|more|least|from|min\w*)\b", re.IGNORECASE)
THOUSAND = 1000
_LETTER_NUMBER_OR_MARK = "LNM"  # Unicode categories
_NOTHING = {"", "n a", "na", "none", "no", "nil", "null", "nan", "nobody", "no one", "noone", "any", "anyone", "tbd"}
_NOTHING |= {"no preference", "no pref", "not applicable", "not sure", "dont mind", "dont care", "random", "no request"}
_NOTHING |= {"none selected", "no preferences", "no requests", "no roommate", "no idea", "unknown", "not set", "blank"}
_NOTHING |= {"no choice", "keine", "keiner", "egal", "aucun", "aucune", "ninguno", "ninguna", "geen", "nenhum"}
YES = {"yes", "y", "true", "1", "x", "ja", "oui", "si", "required", "needed", "✓", "✔"}
YES |= {"checked", "sim", "tak", "ya", "да", "是", "はい", "예", "✅", "☑"}
NO = {
    "no",
    "n",
    "false",
    "0",
    "nein",
    "non",
    "nee",
    "unchecked",
    "não",
    "nao",
    "nie",
    "nej",
    "tidak",
    "нет",
    "否",
    "いいえ",
}


def tidy(cell: str) -> str:
    """Trimmed, with plain single spaces. Line breaks stay, because they separate items."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).translate(_TIDIED)
    if wrapped := _WRAPPED.fullmatch(cell):
        cell = wrapped[1]
    return "\n".join(filter(None, (" ".join(line.split()) for line in cell.splitlines())))


@lru_cache(maxsize=1 << 16)
def key(cell: str) -> str:
    """Lower case without punctuation, and `1.0` as `1`. Accents stay."""
    text = without_point_zero(cell).replace("´", "")  # before NFKC turns it into a space and an accent
    text = re.sub(r"['’‘`´]", "", unicodedata.normalize("NFKC", text).casefold())
    spaced = "".join(c if unicodedata.category(c)[0] in _LETTER_NUMBER_OR_MARK else " " for c in text)
    return " ".join(spaced.split()) or text.strip()


def unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.translate(_UNACCENTED)))


def without_point_zero(cell: str) -> str:
    """A whole number that went through a numeric column: `1.0`, or `900,100,200`."""
    if not cell[:1].isdigit():
        return cell
    if grouped := re.fullmatch(r"[1-9]\d{0,2}([,. ])\d{3}(\1\d{3})+", cell):
        return cell.replace(grouped[1], "")
    return re.sub(r"^(\d+)[.,]0$", r"\1", cell)


def number(cell: str) -> Decimal | None:
    """With either decimal mark. When both marks appear, the last is the decimal one."""
    text = cell.replace(" ", "").replace("−", "-").strip("%$€£¥₹")
    comma_is_decimal = text.rfind(",") > text.rfind(".")
    text = text.replace(".", "").replace(",", ".") if comma_is_decimal else text.replace(",", "")
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def says_nothing(cell: str) -> bool:
    """Blank, a dash, `N/A`, `no preference` and the like."""
    return key(cell) in _NOTHING or not cell.strip("-–—?./ ") or cell in ("\\N", "[]")


def yes_in(cell: str) -> bool | None:
    """True for `Yes` and `Yes, please`; False for `No` and `No - I live nearby`; None for anything else."""
    first = (
        key(re.split(r"[,;:(!.]| [-–] | please| thank| I ", cell, maxsplit=1)[0]) if cell[:1].isalpha() else key(cell)
    )
    return True if first in YES else False if first in NO else None


def is_email(cell: str) -> bool:
    return bool(re.fullmatch(r"[^@\s]+@[^@\s]+", cell))


def money(cell: str) -> Decimal | None:
    """Return the one amount in `$4,000`, `4.000,50 €` or `up to 4k`, or the top of a range such as `350-400`."""
    amounts = list(_AMOUNT.finditer(cell))
    is_a_range = len(amounts) == 2 and bool(_RANGE.fullmatch(cell[amounts[0].end() : amounts[1].start()]))
    is_an_error = cell.startswith("#")  # as a spreadsheet writes #DIV/0!
    if (len(amounts) != 1 and not is_a_range) or _OPEN_ENDED.search(cell) or is_an_error:
        return None
    whole, fraction, thousands = amounts[-1].group("whole", "fraction", "thousands")
    amount = Decimal(f"{re.sub('[^0-9]', '', whole)}.{fraction or 0}")
    return amount * THOUSAND if thousands else amount
