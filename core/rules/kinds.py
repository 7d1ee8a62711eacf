"""Every kind of rule. The file reader, the audit, the solvers and the what-ifs all work from this list."""

from .apart import Apart
from .pins import Pins
from .requires import RoomRequires, StudentRequires
from .rule import Holder, Rule
from .same import Same

KINDS: list[type[Rule]] = [Pins, Apart, Same, RoomRequires, StudentRequires]


def held_by(holder: Holder) -> list[type[Rule]]:
    return [kind for kind in KINDS if kind.holder == holder]
