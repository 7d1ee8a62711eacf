"""The houses of the story, chapter by chapter. All names are invented."""

from .house import house

_ROOM_BEATS_FRIEND = 2  # the step from one room's worth to the next. A friend is worth 1.

# Chapter 1

TWO_TASTES = house(
    "Ana-Ben Cleo-Dev", tastes={"Ana Ben": "Garden Attic", "Cleo Dev": "Attic Garden"}, step=_ROOM_BEATS_FRIEND
)
ONE_TASTE = house("Ana-Ben Ben-Cleo", tastes={"Ana Ben Cleo Dev": "Garden Attic"}, step=_ROOM_BEATS_FRIEND)

# Chapter 2

THREE_HOSTS = house(
    "Ana-Ben Ben-Cleo Ana-Cleo Ana-Dev Ben-Eva Cleo-Finn",
    places={"Dev": (0, 0), "Ana": (90, 60), "Ben": (230, 60), "Eva": (320, 0), "Cleo": (160, 160), "Finn": (160, 260)},
)
TWO_CHAINS = house(
    "Ana-Ben Ben-Cleo Dev-Eva Eva-Finn",
    tastes={"Ana Ben Cleo": "Garden Attic Cellar", "Dev Eva Finn": "Attic Garden Cellar"},
)

# Chapter 3

TWO_BRIDGES = house(
    "Ana-Ben Ana-Cleo Ben-Cleo Cleo-Dev Cleo-Gia Dev-Eva Dev-Finn Eva-Gia Finn-Gia Dev-Hugo Gia-Hugo Hugo-Ida "
    "Hugo-Jon Ida-Jon",
    places={
        "Ana": (0, 70),
        "Ben": (0, 190),
        "Cleo": (80, 130),
        "Dev": (200, 0),
        "Eva": (160, 130),
        "Finn": (240, 130),
        "Gia": (200, 260),
        "Hugo": (320, 130),
        "Ida": (400, 70),
        "Jon": (400, 190),
    },
)

# Chapter 4

RING_OF_FIVE = house(
    "Ana-Ben Cleo-Dev Ben-Cleo Dev-Eva Eva-Ana Finn-Gia Gia-Hugo Finn-Hugo",
    places={
        "Ana": (0, 50),
        "Ben": (30, 130),
        "Cleo": (120, 130),
        "Dev": (150, 50),
        "Eva": (75, 0),
        "Finn": (230, 130),
        "Gia": (320, 130),
        "Hugo": (275, 50),
    },
    tastes={"Ana Ben Cleo Dev Finn Gia Hugo": "Ash Birch Elm Oak", "Eva": "Birch Oak Ash Elm"},
)
FIVE_ADMIRERS = house(
    "Finn-Ana Finn-Ben Finn-Cleo Finn-Dev Finn-Eva",
    places={"Finn": (160, 0), "Ana": (0, 90), "Ben": (80, 90), "Cleo": (160, 90), "Dev": (240, 90), "Eva": (320, 90)},
    tastes={"Ana Cleo": "Ash Oak Elm", "Ben Eva": "Oak Elm Ash", "Dev Finn": "Elm Ash Oak"},
)
_THREE_OVER_FIVE = {
    "Finn": (20, 0),
    "Gia": (130, 0),
    "Hugo": (260, 0),
    "Ana": (0, 100),
    "Ben": (80, 100),
    "Cleo": (160, 100),
    "Dev": (240, 100),
    "Eva": (320, 100),
}
JUST_ENOUGH = house(
    "Finn-Ana Finn-Ben Gia-Ana Gia-Ben Hugo-Ben Hugo-Cleo Hugo-Dev Hugo-Eva",
    places=_THREE_OVER_FIVE,
    tastes={
        "Ana Cleo Finn": "Ash Elm Oak Birch",
        "Ben Gia": "Birch Oak Ash Elm",
        "Dev Hugo": "Elm Ash Birch Oak",
        "Eva": "Oak Birch Elm Ash",
    },
)
ONE_TO_SPARE = house(
    "Finn-Ana Finn-Ben Finn-Cleo Gia-Cleo Gia-Dev Gia-Eva Hugo-Cleo Hugo-Dev Hugo-Eva",
    places=_THREE_OVER_FIVE | {"Finn": (60, 0), "Gia": (190, 0), "Hugo": (300, 0)},
    tastes={"Ana Cleo Finn": "Ash Elm Oak Birch", "Ben Dev Gia": "Birch Oak Ash Elm", "Eva Hugo": "Oak Birch Elm Ash"},
)

# Chapter 5

TWELVE = house(
    "Ana-Ben Cleo-Dev Cleo-Eva Dev-Eva Eva-Finn Ben-Finn Finn-Hugo Finn-Ida Gia-Ida Gia-Jon Gia-Kai",
    places={
        "Ana": (0, 0),
        "Ben": (80, 0),
        "Finn": (160, 0),
        "Gia": (300, 0),
        "Cleo": (0, 70),
        "Dev": (0, 130),
        "Eva": (85, 100),
        "Hugo": (160, 100),
        "Ida": (230, 100),
        "Jon": (300, 100),
        "Kai": (370, 100),
        "Lea": (440, 100),
    },
    tastes={
        "Ana Ben Finn Eva": "Ash Elm Oak Birch Pine Fir",
        "Cleo Dev Gia Hugo": "Ash Birch Fir Pine Oak Elm",
        "Ida": "Elm Fir Ash Oak Birch Pine",
        "Jon": "Oak Pine Birch Elm Fir Ash",
        "Kai": "Pine Oak Elm Fir Ash Birch",
        "Lea": "Birch Pine Oak Ash Elm Fir",
    },
)
THREE_PAIRS = house("Ana-Ben Cleo-Dev Eva-Finn", tastes={"Ana Ben Cleo Dev Eva Finn": "Garden Attic"}, beds=3)
RING_OF_FOUR = house("Ana-Ben Ben-Cleo Cleo-Dev Dev-Ana", tastes={"Ana Ben Cleo Dev": "Garden Attic"})
