"""What envy means, and when it cannot be avoided."""

import streamlit as st

from core.examples.samples import sample
from core.fairness.envy import MEANING, NOTIONS, SYMBOL, Envy, Notion
from core.pictures import clique_and_friends
from core.words import listed
from ui.components import canvas, pickers
from ui.panels.paper import playground
from ui.text import md

_HEIGHT_UNDER_PICKER = "clamp(280px, 100vh - 20rem, 95vw)"
_WITH_A_CLIQUE = "two-rooms-of-five"
NO_PEF = {
    _WITH_A_CLIQUE: (
        "Two rooms of 5",
        "Students 1 to 5 are all friends, and each has one more friend among 6 to 10. Students 1 to 7 prefer Room 1, "
        "and the rest Room 2. Put two, three or four of the five in Room 1, and one of the five is envious. Put any "
        "other number there, and an outside friend is.",
    ),
    "three-rooms-of-three": (
        "Three rooms of 3",
        "Four pairs of friends and a loner all rank Room 3 over Room 2 over Room 1. Three triples can keep only three "
        "pairs whole. Of the pair that is split, the one in the worse room wants a bed beside her friend.",
    ),
    "six-students": (
        "Six students",
        "A smaller case than the paper’s: three pairs, two triples, and everyone prefers the garden. One pair has to "
        "be split, and the half in the basement is envious.",
    ),
    "single-room": (
        "A single room",
        "The theorem needs every room to be a double. Three friends share a double and a single, and all prefer the "
        "double. Whoever is alone would gain both a better room and a friend.",
    ),
    "one-way-ties": (
        "One-way ties",
        "The theorem also needs friendship to be mutual. Ana wants Ben, Ben wants Cleo, Cleo wants Ana, and all four "
        "prefer the garden. Someone in the basement always wants a person who lives in the garden.",
    ),
}


def notions() -> None:
    left, right = st.columns([3, 2], gap="medium")
    with right:
        st.write("A student asks what another bed would give her. The notions differ in what counts as envy:")
        roster = playground.current("four-notions")
        envy, labels = Envy(roster), roster.scenario.labels
        captions = []
        for notion in NOTIONS:
            who = listed(labels[i] for i in envy.envious(notion)) or "nobody"
            captions.append(md(f"Envious now: {who}"))
        notion = st.radio(
            "Draw",
            NOTIONS,
            format_func=lambda n: f"**{SYMBOL[n]}**: {MEANING[n]}",
            captions=captions,
            label_visibility="collapsed",
        )
        st.write("EF implies the other three. **Try** to empty each list.")
        playground.tally("four-notions", [notion, *(n for n in NOTIONS if n != notion)])
    with left:
        playground.picture("four-notions", notion)


def ef_fails() -> None:
    _challenge(
        "no-ef",
        "Nobody here has a friend, and everyone prefers the garden. Two must sleep in the basement, and they would "
        "swap at once. So plain envy-freeness (EF) can fail in the simplest case, and the paper asks for less: that "
        "nobody envy both the room *and* the company.",
        ("ef", "pef"),
    )


def no_pef() -> None:
    name = st.segmented_control(
        "Case",
        NO_PEF,
        default=_WITH_A_CLIQUE,
        required=True,
        format_func=lambda n: NO_PEF[n][0],
        label_visibility="collapsed",
    )
    _, story = NO_PEF[name]
    _challenge(name, story, ("pef",), _HEIGHT_UNDER_PICKER)


def in_between() -> None:
    _challenge(
        "triangle-and-loner",
        "Could doubles promise more than PEF? The paper tries two notions, and leaves others open. Ana, Ben and Cleo "
        "are friends, Dev knows nobody, and the rooms are alike. One of the three must share with Dev. Either bed in "
        "the other room would give them a friend at no loss, so both sPEF and wEF fail. PEF holds only because that "
        "room is no better.",
        ("spef", "wef", "pef"),
    )


def _challenge(name: str, story: str, notions: tuple[Notion, ...], height: str = playground.HEIGHT) -> None:
    has_clique = name == _WITH_A_CLIQUE  # whose friendships would be a tangle among the beds
    if has_clique:
        graph, left, right = st.columns([5, 6, 6])
        with graph:
            canvas.rooms("tour-friends", clique_and_friends.scene(sample(name)), height)
    else:
        left, right = st.columns([3, 2], gap="medium")
    with right:
        st.write(f"{story} **Try** to beat it.")
        notion = notions[0]
        if len(notions) > 1:
            notion = st.radio(
                "Judge by", notions, format_func=pickers.notion_label, horizontal=True, key=f"judge {name}"
            )
        playground.verdict(name, notion)
        playground.tally(name, [notion, *(other for other in notions if other != notion)])
    with left:
        playground.picture(name, notion, height, every_tie=not has_clique)
