import json

import networkx as nx
import pytest

from core.intake.read import read_intake
from core.intake.recipe import Recipe
from core.intake.report import Upload


def read(text, **answers):
    return read_intake([Upload("graph", text.encode(), "friends")], Recipe(**answers))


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
    "node-link JSON": lambda graph: [json.dumps(nx.node_link_data(graph, edges="links"))],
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
        ("A,0,1,0,1\nB,1,0,1,0\nC,0,1,0,0\n", "looks like an adjacency matrix"),
        ("<graphml><graph>", "This GraphML file cannot be read"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "XML entities"),
        ("graph [" + " a [" * 50, "levels of nesting"),
    ],
)
def test_a_bad_graph_file_is_refused_with_the_reason(text, words):
    assert words in "".join(read(text).errors)


A_B_C = {frozenset("ab"), frozenset("bc")}


@pytest.mark.parametrize(
    "text",
    [
        "DL N=3\nFORMAT=FULLMATRIX\nLABELS:\na,b,c\nDATA:\n0 1 0\n1 0 1\n0 1 0",
        "dl n=3 format=lowerhalf\nlabels:\na b c\ndata:\n0\n1 0\n0 1 0",
        "dl n=3 format=edgelist1\nlabels embedded\ndata:\na b\nb a\nb c\nc b",
        "dl n=3 format=nodelist1\nlabels:\na b c\ndata:\n1 2\n2 1 3\n3 2",
        ",a,b,c\na,,1,NA\nb,1,,1\nc,NA,1,",
        'graph [ node [ id 0 label "0" name "a" ] node [ id 1 label "1" name "b" ] node [ id 2 label "2" name "c" ]'
        " edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]",
        "ego,alter,friend_tie,talk_rate\na,b,1,0\nb,a,1,2.5\nb,c,1,0\nc,b,1,1\na,c,0,3",
        '*Network school\n*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges :1 "likes"\n1 2\n2 3\n*Edges :2 "dislikes"\n1 3\n'
        "*Partition year\n*Vertices 3\n1\n2\n1",
        '<graphml><key id="w" for="edge" attr.name="weight"><default>0</default></key><graph edgedefault="undirected">'
        '<edge source="a" target="b"><data key="w">1</data></edge><edge source="a" target="c"/>'
        '<edge source="b" target="c"><data key="w">2</data></edge></graph></graphml>',
    ],
)
def test_only_the_friendships_of_a_path_are_read(text):
    friends, requests = ties(read(text).scenario)
    assert friends | set(map(frozenset, requests)) == A_B_C
    assert all((b, a) in requests for a, b in requests)


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph edgedefault="undirected"><edge source="a" target="b"/>'
        '<edge source="b" target="c" directed="true"/></graph></graphml>',
        '<gexf><graph defaultedgetype="directed"><edges><edge source="a" target="b" type="undirected"/>'
        '<edge source="b" target="c"/></edges></graph></gexf>',
    ],
)
def test_a_mixed_graph_gives_friendships_and_requests(text):
    assert ties(read(text).scenario) == ({frozenset("ab")}, {("b", "c")})


@pytest.mark.parametrize(
    "text",
    [
        "digraph class {\n a -> b;\n b -> c;\n}",
        "const ties = {\n a: b,\n b: c\n}",
        "chosen (rows) / chooser (columns),a,b,c\na,0,1,0\nb,0,0,1\nc,0,1,0",
        "dl n=3 nm=2\nlabels:\na b c\ndata:\n0 1 0\n1 0 1\n0 1 0\n0 0 1\n0 0 0\n1 0 0",
    ],
)
def test_a_graph_in_doubt_is_not_imported(text):
    assert read(text).scenario is None
