"""Matrix Market. It is read here, because SciPy sets aside memory for whatever size the header claims."""

from ... import limits
from ...errors import InputError
from ...text.cells import number
from .lines import item, lines, whole
from .network import WEIGHT, Network


def read_matrix_market(text: str) -> Network:
    banner = text.split("\n", 1)[0].lower().split()
    directed = "general" in banner
    network = Network(f"a {'general' if directed else 'symmetric'} Matrix Market file", is_anonymous=True)
    (line, sizes), *entries = lines(text) or [(2, [])]
    size = whole(sizes, 0, line, limits.STUDENTS, least=0)
    if whole(sizes, 1, line, limits.STUDENTS, least=0) != size:
        raise InputError(f"Line {line}: a matrix of friendships must be square.")
    network.nodes = {str(vertex): "" for vertex in range(1, size + 1)}
    dense = "array" in banner
    if not dense:
        promised = whole(sizes, 2, line, limits.TIES, least=0)
    elif directed:
        promised = size * size
    else:
        promised = size * (size + 1) // 2  # the lower triangle
    if len(entries) != promised:
        raise InputError(f"Line {line} promises {promised:,} entries, but the file has {len(entries):,}.")
    places = ((row, column) for column in range(1, size + 1) for row in range(1 if directed else column, size + 1))
    for line, parts in entries:
        row, column = next(places) if dense else (whole(parts, 0, line, size), whole(parts, 1, line, size))
        weight = item(parts, 0 if dense else 2)
        if number(weight) != 0:
            network.add(str(row), str(column), directed, {WEIGHT: weight})
    return network
