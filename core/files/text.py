"""Bytes to text: the one place where encodings are decided."""

import json
import re
from collections.abc import Callable

from ..errors import InputError
from ..words import shortened

Warn = Callable[[str], object]

_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")  # a tie goes to the first
_OTHER_SCRIPTS = ["cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1253", "cp1256", "cp1255", "cp874", "koi8_r"]
OPENING = 100_000  # characters searched for the mark of a format, which may follow many comments
BYTES_FOR_UTF_16 = 2_000  # looked at for zero bytes
UTF_16_ZEROS = 0.1  # the least share of zero bytes: separators and digits have one each, in any script
BYTES_FOR_GUESS = 200_000  # more does not improve the guess
UTF_8_PER_STRAY = 4  # with more good characters than this for each bad byte, the text is UTF-8 in any script
MOST_CHAOS = 0.1  # charset-normalizer's measure of garbled text; readings above it come last
UNDECODABLE = 1_000  # oddities: a byte that an encoding lacks all but rules it out


def decode(data: bytes, warn: Warn | None = None, encoding: str | None = None) -> str:
    """Unicode is known by its marks. Anything else is read in `encoding`, or in a guess that `warn` hears of."""
    marked = json.detect_encoding(data)
    start = data[:BYTES_FOR_UTF_16]
    if marked == "utf-8" and start.count(0) > UTF_16_ZEROS * len(start):  # UTF-16 that starts outside Latin-1
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(marked)
    except UnicodeDecodeError:
        if not marked.startswith("utf-8") or b"\0" in data.rstrip(b"\0"):
            raise InputError("This is not a text file, or it is damaged.") from None
        text = _legacy(data.removeprefix(b"\xef\xbb\xbf"), warn, encoding)
    text = text.rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise InputError("This is not a text file: it holds zero bytes.")
    return text


def in_utf8(data: bytes, warn: Warn | None = None) -> bytes:
    """The text that `decode` gives. Plain ASCII is not copied."""
    if data.isascii() and b"\0" not in data and not data.endswith(b"\x1a"):
        return data
    return decode(data, warn).encode()


def _legacy(data: bytes, warn: Warn | None, encoding: str | None) -> str:
    escaped = data.decode(errors="surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", escaped))
    accents = len(re.findall("[\xa0-\u017f\u2010-\u2027]", escaped))
    not_ascii = len(re.findall(r"[^\x00-\x7f]", escaped))
    mostly_utf8 = accents >= strays / 2 or not_ascii > UTF_8_PER_STRAY * strays
    chosen = encoding or ("cp1252" if mostly_utf8 else _guess(data[:BYTES_FOR_GUESS]))
    try:
        if mostly_utf8 and chosen in _LATIN:  # pasted together from two sources
            text = re.sub("[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) & 0xFF]).decode(chosen), escaped)
        else:
            text = data.decode(chosen)
    except LookupError:
        raise InputError(f"Unknown encoding “{encoding}”. Try cp1252, cp1250 or mac_roman.") from None
    except UnicodeError:
        raise InputError(f"The text is neither UTF-8 nor {chosen}. Save the file as UTF-8.") from None
    if warn and not encoding and (sample := re.search(r"\w{0,20}[^\x00-\x7f]\w*", text)):
        warn(f"Not UTF-8, so read as {chosen}. If “{shortened(sample[0])}” looks wrong, set the encoding.")
    return text


def _guess(data: bytes) -> str:
    """Latin alphabets have an accent here and there. Other scripts come in runs, and are left to a detector."""
    runs = re.findall(rb"[\x80-\xff]+", data)
    in_long_runs = sum(len(run) for run in runs if len(run) > 2)
    if in_long_runs > sum(map(len, runs)) / 2:
        from charset_normalizer import from_bytes

        if found := from_bytes(data, cp_isolation=_OTHER_SCRIPTS):
            likeliest = min(
                found, key=lambda match: (match.chaos > MOST_CHAOS, -round(match.coherence, 1), _usage(match.encoding))
            )
            return likeliest.encoding
    return min(_LATIN, key=lambda encoding: _oddities(data.decode(encoding, "replace")))


def _usage(encoding: str) -> int:
    """A few names are too little to judge a language by, and then the commoner encoding wins."""
    return _OTHER_SCRIPTS.index(encoding) if encoding in _OTHER_SCRIPTS else len(_OTHER_SCRIPTS)


def _oddities(text: str) -> int:
    """Symbols inside words, and capitals after small letters."""
    count = UNDECODABLE * text.count("\ufffd")
    for match in re.finditer(r"[^\x00-\x7f]", text):
        position = match.start()
        if _is_odd(match[0], before=text[position - 1 : position], after=text[position + 1 : position + 2]):
            count += 1
    return count


def _is_odd(char: str, before: str, after: str) -> bool:
    if char.isalpha() and char not in "ªºµƒˆ":  # those are letters only to Unicode
        return char.isupper() and before.islower()
    if char in "‘“«":  # an opening mark at the end of a word
        return before.isalpha() and not after.isalpha()
    if char in "’\xa0´–":  # at home even inside a name
        return False
    if char in "”—°»…":  # at home beside a word
        return before.islower() and after.islower()
    return before.isalpha() or after.isalpha()
