"""The words for a gender."""

from . import vocabulary as v

_GENDERS = {
    "F": (
        "f|w|females?|wom[ae]ns?|girls?|weiblich|femme|femmes|filles?|mujer|mujeres|ladies"
        "|feminin[oa]?|femenino|vrouw|meisjes?|madchen|女"
    ),
    "M": "m|males?|m[ae]ns?|boys?|mannlich|hommes?|garcons?|hombres?|gents|jongens?|jungen?|masculin[oa]?|男",
}
OPEN_TO_ALL = (
    r"co ?ed|mixed|any|all|either|open|neutral|(all )?gender( neutral| inclusive)?"
    r"|dynamic ?gender|dynamic|both|unisex|none"
)


def gender_of(cell: str) -> str | None:
    """F, female and Woman are one gender."""
    text = v.plain(cell).removesuffix(" only")
    return next((code for code, pattern in _GENDERS.items() if v.is_only(text, pattern)), None)


def is_gendered(cell: str) -> bool:
    """Of a room."""
    return bool(gender_of(cell)) or v.is_only(v.plain(cell), r"co ?ed|mixed|unisex")


def is_inclusive(cell: str) -> bool:
    """Say whether this mark on a room keeps it for those who opted in to mixed-gender housing."""
    return v.is_only(v.plain(cell), r"(gender (inclusive|neutral)|all gender)( housing)?")
