import networkx as nx
import pytest

from core.intake.read import read_intake
from core.intake.report import Answers, Upload


def read(text, **answers):
    return read_intake([Upload("graph", text.encode(), "friends")], Answers(**answers))


def ties(scenario):
    name = dict(zip(scenario.student_index, scenario.names, strict=True))
    return {frozenset((name[a], name[b])) for a, b, _ in scenario.friends}, {
        (name[a], name[b]) for a, b, _ in scenario.requests
    }


WRITERS = {
    "GraphML": nx.generate_graphml,
    "GEXF": nx.generate_gexf,
    "GML": nx.generate_gml,
    "Pajek": nx.generate_pajek,
    "edge list": lambda graph: nx.generate_edgelist(graph, delimiter=",", data=False),
    "matrix": lambda graph: nx.to_pandas_adjacency(graph).to_csv().splitlines(),
}


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("directed", [False, True])
def test_what_networkx_writes_reads_back(kind, directed):
    graph = nx.relabel_nodes(nx.gnm_random_graph(9, 24, seed=1, directed=directed), lambda v: f"Zoë {v}")
    intake = read("\n".join(WRITERS[kind](graph)))
    assert sorted(intake.scenario.names) == sorted(graph)
    assert ties(intake.scenario) == (
        (set(), set(graph.edges)) if directed else (set(map(frozenset, graph.edges)), set())
    )
    assert kind in intake.problems[0].text


PATH = {frozenset("12"), frozenset("23")}


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n",
        "from,to,weight\n1,2,4\n2,3,1\nTotal,,5\n",
        "# a comment\n1\t2\t0.5\n2\t3\t7\n",
        " user_a,user_b\n1,2\n2,3\n3,3\n",
        "Friendships, spring\n\nId;Source;Target\n7;1;2\n8;2;3\n",
        "left right\n1.0 2.0\n2.0 3.0\n",
        "% sym unweighted\n1 2\n2 1\n2 3\n",
        "0 1 0\n1 0 1\n0 1 0\n",
        "1,2,3\n0,1,0\n1,0,1\n0,1,0\n",
        ",1,2,3\n1,,x,\n2,,,x\n3,,,\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n% c\n3 3 2\n2 1\n3 2\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n",
        "*Vertices 3\n*Edgeslist\n2 1 3\n",
        'Creator "é"\ngraph [ node [ id 1 _pos "0" ] node [ id 2 ] node [ id 3 ]\n'
        "edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
    ],
)
def test_a_path_of_three_in_many_spellings(text):
    scenario = read(text).scenario
    assert ties(scenario) == (PATH, set()) and len(scenario.students) == 3


def test_a_bare_edge_list_is_directed_if_any_pair_appears_both_ways():
    intake = read("a b\nb a\nb c\n")
    assert ties(intake.scenario) == (set(), {("a", "b"), ("b", "a"), ("b", "c")})
    assert "directed edge list (some pairs appear both ways)" in intake.problems[0].text


def test_edge_numbers_count_only_when_the_user_says_they_are_strengths():
    assert [tie.strength for tie in read("a b 3\nb c 2\n").scenario.friends] == [1, 1]
    assert [tie.strength for tie in read("a b 3\nb c 2\n", strengths=True).scenario.friends] == [3, 2]


def test_pajek_keeps_namesakes_apart():
    assert read('*Vertices 2\n1 "Al"\n2 "Al"\n*Edges\n1 2\n').scenario.names == ["Al (1)", "Al (2)"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("*Vertices 2\n*Arcs\n1 5\n", "Line 3: item 2 must be a whole number from 1 to 2"),
        ("*Vertices 99999999999\n", "Line 1: item 2 must be a whole number from 0 to 250,000"),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n", "promises 2 entries"),
        (",A,B,C,Notes\nA,0,1,0,x\nB,1,0,1,\nC,0,1,0,\n", "looks like an adjacency matrix"),
        ("<graphml><graph>", "This GraphML file cannot be read"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "XML entities"),
        ("graph [" + " a [" * 50, "levels of nesting"),
    ],
)
def test_a_bad_graph_file_is_refused_with_the_reason(text, words):
    assert words in read(text).errors[0]
