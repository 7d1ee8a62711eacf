"""The nodes and edges of a graph, matched to students and judged."""

from ...files.graphs.network import Network
from ...text import vocabulary as v
from ...text.cells import key, without_point_zero
from ...words import counted, listed
from ..codes import Code
from ..evidence import take_given
from ..looks import counts_up
from ..report import Intake
from ..shares import MOST
from ..sources import Source
from ..stance import AGAINST, Stance, stance
from ..students.directory import Directory, Identity, Person
from ..students.near_misses import NearMisses
from ..table import Column, Table
from .collecting import Ties, strength_of
from .marks import recognise_marks
from .verdicts import verdicts

FEW_LOST = 2  # so many ties may name strangers, even if they are all that there are
_ROWS_NAME = r"rows? (\w+ ){0,2}(chooses?|names?|nominates?|picks?|asks?|likes?)"
_COLUMNS_MAY_NAME = r"columns?|cols?|across|top|by"
_COLUMNS_MAY_NAME += r"|(to|target|alter|chosen|named|receiver)( \w+)? (from|source|ego|chooser|sender)"


def table_of_marks(source: Source, network: Network, intake: Intake) -> Table:
    """What the file says of each edge, as columns whose meanings can be recognised and corrected."""
    table, edges = source.table(), range(len(network.edges))
    table.kind, table.row_numbers = "ties", [edge + 1 for edge in edges]
    for index, (name, marks) in enumerate(network.marks.items(), 2):
        cells = [marks.get(edge, "") for edge in edges]
        table.columns.append(Column(index, name, cells, address=f"{table.label}: {name}"))
    take_given(table, intake)
    ends = [[edge.a for edge in network.edges], [edge.b for edge in network.edges]]
    recognise_marks(table, table.columns, ends, intake)
    is_against = v.has(v.plain(network.title), AGAINST) or stance(v.plain(network.title)) is Stance.AGAINST
    if is_against and source.role == "friends" and not intake.recipe.reply("sheet", source.short_name):
        if v.has(v.plain(network.title), v.MATE, "likes?"):
            source.ask_role("Its title speaks of both friends and foes. What does it hold?", intake)
        else:
            table.role = source.role = "avoid"
    if "matrix" in network.reading and any(edge.directed for edge in network.edges):
        _orient(table, network, intake)
    return table


def _orient(table: Table, network: Network, intake: Intake) -> None:
    """A row is usually the one who names. Words about columns, or “to” before “from”, may say otherwise."""
    words = v.plain(network.title)
    is_usual = v.has(words, _ROWS_NAME) or not v.has(words, _COLUMNS_MAY_NAME)
    options = {"rows": "Each row is one student's answer", "columns": "Each column is"}
    subject, text = f"{table.label}: answers", "Who names whom in this matrix?"
    answer = intake.ask(subject, table.name, text, options, [network.title], assumed="rows" if is_usual else None)
    if answer == "columns":
        network.edges = [edge._replace(a=edge.b, b=edge.a) for edge in network.edges]


def read_ties(
    ties: Ties, table: Table, network: Network, directory: Directory, intake: Intake, *, may_add: bool
) -> None:
    who = _added(network, directory) if may_add else _matched(table, network, directory, intake)
    before = len(ties.friends), len(ties.requests), len(ties.avoided)
    ways = table.having("direction")
    loops = 0
    for row, (edge, mark) in enumerate(zip(network.edges, verdicts(table, len(network.nodes), intake), strict=True)):
        first, second = who[edge.a], who[edge.b]
        if not first or not second or mark.verdict == "none":
            continue
        directed = key(ways[0].cells[row]) == "directed" if ways and ways[0].cells[row] else edge.directed
        if first is second:
            loops += 1
        elif mark.verdict == "avoid" or table.role == "avoid":
            ties.add(first, second, is_wish=False)
        elif directed:
            ties.add(first, second, is_wish=True, strength=strength_of(mark.strength, table.name, intake))
        elif (second.id, first.id) not in ties.friends:
            ties.friends[first.id, second.id] = strength_of(mark.strength, table.name, intake)
    after = len(ties.friends), len(ties.requests), len(ties.avoided)
    nouns = (("friendship",), ("request",), ("pair to keep apart", "pairs to keep apart"))
    gave = listed(counted(new - old, *noun) for old, new, noun in zip(before, after, nouns, strict=True) if new > old)
    intake.note(Code.GRAPH_READING, table.name, f"Read as {network.reading}, giving {gave or 'no ties'}.")
    if loops:
        text = f"Left out {counted(loops, 'self-loop')}: a tie from a student to themselves."
        intake.warn(Code.SELF_TIE, table.name, text)


def _added(network: Network, directory: Directory) -> dict[str, Person | None]:
    """Where vertices are only numbered, the labels are the ids."""
    labels = [label for label in network.nodes.values() if label]
    by_label = len(set(labels)) == len(network.nodes) and all(node.isdigit() for node in network.nodes)
    earlier = dict(directory.people)
    identities = {node: Identity(label if by_label else node, label, "") for node, label in network.nodes.items()}
    return {node: earlier.get(who.id) or directory.add(who) for node, who in identities.items()}


def _matched(table: Table, network: Network, directory: Directory, intake: Intake) -> dict[str, Person | None]:
    texts = {
        node: without_point_zero(label if label and (directory.knows(label) or not directory.knows(node)) else node)
        for node, label in network.nodes.items()
    }
    strangers = {node: text for node, text in texts.items() if not directory.knows(text)}
    people, in_order = list(directory.people.values()), sorted(texts, key=lambda node: (len(node), node))
    is_numbered = len(texts) == len(people) and not any(network.nodes.values()) and counts_up(in_order)
    lost = sum(edge.a in strangers or edge.b in strangers for edge in network.edges)
    if strangers and (lost > max(FEW_LOST, MOST * len(network.edges)) or (is_numbered and network.is_anonymous)):
        options = {"order": "They are the students, in the order of the list"} if is_numbered else {}
        options |= {"add": "More students", "skip": "Leave them out"}
        text = f"{len(strangers):,} of its {counted(len(texts), 'node')} match no student. What are they?"
        answer = intake.ask(f"{table.label}: strangers", table.name, text, options, strangers.values())
        if answer == "order":
            return dict(zip(in_order, people, strict=True))
        for text in strangers.values() if answer == "add" else ():
            directory.add(Identity("", text, ""))
    misses, who = NearMisses(directory), {}
    for node, text in texts.items():
        found = directory.fitting(text)
        who[node] = found[0] if len(found) == 1 else misses.corrected(text, table.name, intake)
        if not who[node]:
            intake.problems.append(misses.problem(text, table.name))
    return who
