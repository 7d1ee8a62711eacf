"""The paper's model and numbered statements, in our own words. The text is Markdown, with LaTeX between dollars."""

from typing import NamedTuple


class Statement(NamedTuple):
    name: str  # as the paper numbers it
    title: str
    text: str
    proof_idea: str | None = None


MODEL = r"""
**The model** (Section 3)

- There are $n$ students and $m$ rooms. Room $j$ has $c_j \ge 1$ beds, and there are exactly $n$ beds in all.
- Student $i$ values room $j$ at $v_{ij} \ge 0$, and living with student $\ell$ at $e_{i\ell} \ge 0$.
- A roster $X$ gives each student one bed. Then $v_i(X)$ is what $i$’s room is worth to $i$, and $e_i(X)$ adds up what
  the roommates are worth. Utility is $u_i(X) = v_i(X) + e_i(X)$.
- $X^{i \leftrightarrow j}$ is the roster in which students $i$ and $j$ have traded beds, and nobody else has moved.

**The dorm model** asks two things more. Every room has the same size $c$. And two students are either friends, worth 1
to each other, or strangers, worth 0. So the friendships form an undirected graph $G$.

The paper’s *agents*, *resources*, *assignments* and *externalities* are our students, rooms, rosters and company.
"""

NOTIONS = (
    Statement(
        "Definition 4.1",
        "EF",
        r"A roster is *envy-free* if no trade of beds raises the utility of the student who asks for it: "
        r"$u_i(X^{i \leftrightarrow j}) \le u_i(X)$ for all students $i$ and $j$.",
    ),
    Statement(
        "Definition 4.3",
        "PEF",
        r"A roster is *Pareto envy-free* if there are no students $i$ and $j$ with both "
        r"$v_i(X^{i \leftrightarrow j}) > v_i(X)$ and $e_i(X^{i \leftrightarrow j}) > e_i(X)$.",
    ),
    Statement(
        "Definition 7.1",
        "wEF",
        r"A roster is *weakly envy-free* if each student $i$ finds in each room some $j$ whose bed is no gain: "
        r"$u_i(X^{i \leftrightarrow j}) \le u_i(X)$.",
    ),
    Statement(
        "Definition 7.2",
        "sPEF",
        "A roster is *strongly Pareto envy-free* if no trade of beds raises one of $v_i$ and $e_i$ without lowering "
        "the other.",
    ),
)
EF, PEF, WEF, SPEF = NOTIONS

NO_PEF = (
    Statement(
        "Example 4.4",
        "Two rooms of 5",
        "Students 1 to 5 form a clique, and each student $i$ of them is also a friend of $i + 5$. Students 1 to 7 "
        "value Room 1 at 1 and Room 2 at 0. For Students 8 to 10 it is the other way round.",
    ),
    Statement(
        "Proposition 4.5",
        "Two rooms can be too many",
        "Example 4.4 has no PEF roster.",
        "Count the members of the clique in Room 1. With five, Student 6 is envious, and with none, Student 8. With "
        "two, three or four, a member in Room 2 could join more friends in the better room. With one, at least two of "
        "Students 8 to 10 end up in Room 1, and one of those has a friend in Room 2.",
    ),
    Statement(
        "Example 5.7",
        "Three rooms of 3",
        "Nine students form four pairs of friends and one loner. Everyone values Room $j$ at $j$.",
    ),
    Statement(
        "Proposition 5.8",
        "The theorem stops at doubles",
        "Example 5.7 has no PEF roster.",
        "A triple has space for one whole pair, so one of the four pairs is split. The half in the worse room could "
        "take a bed beside the other half, and gain both a better room and a friend.",
    ),
)

THEOREM = Statement(
    "Theorem 5.6",
    "Doubles always work",
    "In the dorm model with $c = 2$ there is always a PEF roster, and one can be found in polynomial time.",
    "Lemmas 5.4 and 5.5 show that Algorithm 1 builds one. Its first step is quick by Lemma 5.2. In the loop, the only "
    "hard part is to find a set $S$ for Case 2 or 3, and a matching finds it without trying every subset (Claim 1).",
)

TUTTE_SETS = (
    THEOREM,
    Statement(
        "Definition 5.1",
        "Tutte set",
        "Take a set $A$ of students out of $G$, and call each component that is left odd or even by its size. $A$ is "
        "a *Tutte set* if every maximum matching pairs off each even component, pairs off all but one student within "
        "each odd component, and matches each member of $A$ into an odd component.",
    ),
    Statement(
        "Lemma 5.2",
        "Gallai-Edmonds",
        "Every graph has a Tutte set, and $O(n^3)$ time is enough to find one.",
        "The paper cites this result. Let $D$ be the students whom some maximum matching leaves out. Their neighbours "
        "outside $D$ form a Tutte set, and the last search of Edmonds’ blossom algorithm labels both sets.",
    ),
)

FOUR_CASES = (
    Statement(
        "Lemma 5.3",
        "Hall",
        "In a bipartite graph, write $N(S)$ for all the neighbours of a set $S$. Some matching covers the whole of the "
        r"smaller side exactly when $|N(S)| \ge |S|$ for each set $S$ on that side.",
        "The paper cites this result. If a maximum matching misses a vertex, follow every alternating path from it. "
        "The vertices reached on its own side outnumber their neighbours by one.",
    ),
    Statement(
        "Lemma 5.4",
        "The loop never sticks",
        "Algorithm 1 comes to an end, with a bed for everyone.",
        r"$L$ holds the one student left over from each odd component. Every $S \subseteq A$ has at least $|S|$ "
        "friends in $L$ at the start, and each case keeps that true, since a case runs only when the earlier ones "
        "cannot. So Hall supplies the matchings of Cases 2 and 3. In Case 4, $L$ outnumbers the free rooms, so two of "
        "its students have the same favourite. Every round fills a room.",
    ),
    Statement(
        "Lemma 5.5",
        "No Pareto envy",
        "Algorithm 1’s roster is PEF.",
        "In a double, a student who lives with a friend cannot gain company. Anyone else is in $L$, and needs only "
        "that no friend has a better room. Friends placed earlier, in step 3 or Case 3, got the free rooms that this "
        "student likes least. Friends are placed later only after Case 4, which gave this student their favourite.",
    ),
    THEOREM,
    Statement(
        "Claim 1",
        "Finding S",
        r"Match all of $A$ into $L$. Begin $S$ with the partner of one $\ell \in L$, and keep adding the partners of "
        r"$N(S)$. If any nonempty set has $|N(S)| = |S|$, then some choice of $\ell$ ends at such a set.",
        "The neighbours of such a set are exactly its own partners. Begin at one of them, and $S$ never leaves the "
        "set, so it never meets a neighbour without a partner. When it stops growing, $|N(S)| = |S|$.",
    ),
)

HARDNESS = (
    Statement(
        "Proposition 4.2",
        "EF is hard",
        "In the dorm model it is NP-complete to tell whether an EF roster exists. Two rooms are enough for that, even "
        "if everyone values both at 0.",
        "Reduce from Clique. Each vertex is a student with a twin who must share their room, and a crowd leaves space "
        "in Room 2 for just $k$ vertices. Room 1 tempts each of those enough that they stay only beside $k - 1$ "
        "neighbours, so they form a clique. Friends in a larger crowd can stand in for the room values.",
    ),
    Statement(
        "Proposition 4.6",
        "PEF is hard, in unequal rooms",
        "Let the rooms of the dorm model differ in size. Then it is NP-complete to tell whether a PEF roster exists, "
        "and two rooms are enough for that. A footnote leaves open how hard it is when all rooms have one size.",
        "Reduce from Clique. All prefer Room 1, where a crowd of friends must live, and Room 2 has $k$ beds. A vertex "
        "of degree $d$ gets $2k - d - 2$ friends in the crowd, so $2k - 2$ in all. In Room 2 they are content only "
        "with half of these beside them, which takes a clique.",
    ),
)

EF_GUARANTEE = (
    Statement(
        "Proposition 6.1",
        "EF gives nearly a fair share",
        r"Let $\Delta_i = \frac{1}{m} \sum_j v_{ij} + \frac{c - 1}{n - 1} \sum_\ell e_{i\ell}$, the mean utility of "
        r"$i$ over all rosters. In the dorm model with $c \ge 2$, an EF roster has "
        r"$u_i(X) \ge (1 - \frac{1}{n}) \Delta_i$ for each student $i$.",
        r"No bed beats the student’s own, so neither does the average of all $n$ beds. That average is at least "
        r"$\Delta'_i$, which is $\Delta_i$ with $n$ in place of $n - 1$, and "
        r"$\Delta'_i \ge (1 - \frac{1}{n}) \Delta_i$.",
    ),
    Statement(
        "Proposition 6.2",
        "No constant can be added",
        r"Whatever $\delta > 0$ is fixed, some EF roster in the dorm model leaves a student with less than "
        r"$(1 - \frac{1}{n} + \delta) \Delta_i$.",
        r"Student 1 values their own room at $c - 1$ and the rest at 0, and is a friend of everyone who lives "
        r"elsewhere. Each trade gives exactly $c - 1$ again. That is $\frac{n^2 - n}{n^2 - c}$ of $\Delta_1$, which "
        r"comes within $\delta$ of $1 - \frac{1}{n}$ once there are enough rooms.",
    ),
)

PEF_GUARANTEE = (
    Statement(
        "Proposition 6.3",
        "A good room or good company",
        r"Take the dorm model with $c = 2$ or $m = 2$. In a PEF roster, each student $i$ has one of these, or both:"
        "\n1. At least $m/2$ of the *other* rooms are worth no more to $i$ than $i$’s own.\n"
        r"2. $e_i(X)$ is at least $\frac{c - 1}{n - 1} \sum_\ell e_{i\ell}$, *rounded* to the nearest whole number, "
        "with halves going up.",
        "In doubles the rounded share is 0 with fewer than $m$ friends, and otherwise 1. If a student with $m$ friends "
        "lives with none, those friends fill at least $m/2$ other rooms, and PEF lets none of them be better. With two "
        "rooms, a student in the worse one is content only with at least half of their friends there, "
        "or a room full of them.",
    ),
    Statement(
        "Example 6.4",
        "It fails in three rooms of 3",
        "The friends form the cliques 1 to 4, 5 to 6 and 7 to 9, and everyone values Room $j$ at $j$. Filling the "
        "rooms in order is PEF, yet Student 4 has neither part of Proposition 6.3.",
        "Student 4 is in Room 2, with all three friends in the worse Room 1, and so envies nobody on both counts. Only "
        "1 other room is no better, and 1.5 are needed. The share of friends is 0.75, which rounds to 1, and they "
        "have 0.",
    ),
)

IN_BETWEEN = (
    WEF,
    SPEF,
    Statement(
        "Example 7.3",
        "Neither holds in doubles",
        "Three friends and a loner have two doubles, which all value alike. No roster is wEF, and none is sPEF.",
        "One of the friends lives with the loner. Both beds of the other room offer them a friend and as good a room.",
    ),
)
