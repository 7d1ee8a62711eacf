"""The story itself: its puzzles in order, and what is said before and after each."""

from . import houses
from .hiding import Hiding
from .lifting import Lifting
from .model import Chapter, Puzzle, Term
from .pairing import Pairing
from .running.games import OneStep, WholeRun
from .swapping import Swapping

ENVY = Chapter(
    "Envy",
    (
        Puzzle(
            id="swap",
            title="Four students, two rooms",
            task="An arrow points at a bed that a student would rather have. **Get rid of every arrow.** To swap two "
            "students, drag one onto the other, or tap both.",
            hint="A grey line joins friends. Put each pair of friends in the room that both like best.",
            game=Swapping(houses.TWO_TASTES, "ef", {"Attic": "Ana Cleo", "Garden": "Ben Dev"}, may_give_up=False),
            lesson=(
                "Students care about two things: the room, and who shares it. Each room is worth some points to them, "
                "and a friend as roommate adds 1.",
                "To score more in someone else’s bed is **envy**. You found a **roster**, a way to fill the rooms, "
                "with none. Can you always?",
            ),
            terms=(Term("Envy", "Another student’s bed would give more points, room and company added up."),),
        ),
        Puzzle(
            id="one-wish",
            title="Everyone wants the Garden",
            task="In this house, all four like the Garden best. **Get rid of every arrow, if you can.**",
            hint="Count those who want the Garden, and count its beds. Would a friend make up for the Attic?",
            game=Swapping(houses.ONE_TASTE, "ef", {"Attic": "Ana Cleo", "Garden": "Ben Dev"}, most_arrows=None),
            lesson=(
                "Two must miss the Garden, so to end all envy is too much to ask.",
                "Ask for less. Count a complaint only when the other bed has **both** a better room **and** better "
                "company. That is **Pareto envy**.",
            ),
            terms=(Term("Pareto envy", "Another student’s bed would give both a better room and better company."),),
        ),
        Puzzle(
            id="both",
            title="A weaker wish",
            task="The same house. From now on an arrow needs both: a better room, **and** a friend as roommate in "
            "place of a stranger. **Get rid of every arrow, if you can.**",
            hint="Ben has two friends, and can share with only one. Where must he live, so that the other does not "
            "mind?",
            game=Swapping(houses.ONE_TASTE, "pef", {"Attic": "Ana Cleo", "Garden": "Ben Dev"}),
            lesson=(
                "Some still miss the Garden, but none of them would gain on both counts. We call that **fair**.",
                "With rooms for two, and friendships that go both ways and are all as strong, it can **always** be "
                "done. You are about to find out how.",
            ),
            terms=(Term("Fair", "Nobody has Pareto envy. The paper says Pareto-envy-free, or PEF."),),
        ),
    ),
)

PAIRS = Chapter(
    "Pairs",
    (
        Puzzle(
            id="greedy",
            title="First come, first served",
            task="Whoever rooms with a friend cannot get better company, so has no Pareto envy. Ana and Ben paired up "
            "at once. **Try to give everyone a friend**: drag from one to the other, or tap both.",
            hint="Dev has only one friend. Pair those two, even though it breaks up a pair.",
            game=Pairing(houses.THREE_HOSTS, "Ana Ben"),
            lesson=(
                "Keeping the first pair that came along would have left Dev and Eva with no friend. You had to undo "
                "it.",
                "Pairs of friends with nobody in two are a **matching**. One with the most pairs is a **maximum "
                "matching**. Is that all that fairness needs?",
            ),
            terms=(
                Term("Matching", "Pairs of friends, with nobody in two pairs."),
                Term("Maximum matching", "A matching with as many pairs as there can be."),
            ),
        ),
        Puzzle(
            id="not-enough",
            title="The most pairs, and still unfair",
            task="No more than two pairs of friends can be made here, and both have a room. Yet there is Pareto envy. "
            "**Get rid of every arrow.**",
            hint="Cleo and Finn are left over. Move each one’s friend to a room that the one left over does not want.",
            game=Swapping(houses.TWO_CHAINS, "pef", {"Garden": "Ana Ben", "Attic": "Dev Eva", "Cellar": "Cleo Finn"}),
            lesson=(
                "Only someone who is **left over** can have Pareto envy, and only when a friend got a room that they "
                "like better than their own.",
                "So we need to know who may be left over, and to give out rooms with them in mind.",
            ),
        ),
    ),
)

BOTTLENECK = Chapter(
    "The bottleneck",
    (
        Puzzle(
            id="most",
            title="Who must be left over?",
            task="Ten students, and everyone has at least two friends. **Make as many pairs as you can**, and say "
            "when you have the most.",
            hint="Try for five pairs. If two are left over whatever you do, four may be the most.",
            game=Pairing(houses.TWO_BRIDGES),
            lesson=(
                "Two are always left over here. But could you convince one of them?",
                "“I tried and failed” is no proof, and a house of hundreds has too many ways to try. We need a reason.",
            ),
        ),
        Puzzle(
            id="lift",
            title="Lift someone out",
            task="Tap students to lift them out, and the rest fall into pieces. Score 1 for each piece of **odd** "
            "size, less 1 for each student lifted. **Score 2.**",
            hint="Who holds this house together? It takes two of them, and one alone gains nothing.",
            game=Lifting(houses.TWO_BRIDGES),
            lesson=(
                "There is the reason. An odd piece cannot pair off within itself, so needs someone whom you lifted. "
                "Four pieces need one, and only two can help: two are left over.",
                "The pieces are **components**. A set to lift whose score equals the number left over is a **Tutte "
                "set**, called **A**. Every graph has one.",
            ),
            terms=(
                Term("Component", "A piece that friendships hold together. It is odd or even by its size."),
                Term(
                    "Tutte set, A",
                    "Students whose lifting leaves so many odd components that, less the number lifted, they equal "
                    "the number left over by a maximum matching.",
                ),
            ),
        ),
    ),
)

ROOMS = Chapter(
    "Rooms",
    (
        Puzzle(
            id="spare",
            title="Think of the one left over",
            task="In this ring of five, the matching leaves Eva without a partner. She gets some room later. **Choose "
            "a room for Ana and Ben** so that, whichever she gets, she will envy no friend.",
            game=OneStep(houses.RING_OF_FIVE),
            lesson=(
                "A maximum matching pairs off all of an even component, which may take any rooms. In an odd one it "
                "leaves one over, who is **spared**: the pairs get the rooms that this one **likes least**.",
                "The spared wait on a list called **L**. Once every component is done, only they and those lifted, A, "
                "still need rooms.",
            ),
            terms=(
                Term("Spared", "Left over for now. The others of that step get the rooms that this one likes least."),
                Term(
                    "L",
                    "The spared, one from each odd component. Some will still room with a friend from A. "
                    "They are drawn as triangles, and A as squares.",
                ),
            ),
        ),
        Puzzle(
            id="favourite",
            title="Rooming with a stranger",
            task="Finn can room with only one friend, so others in L must share with strangers. Blue arrows show "
            "favourites. **Tap two triangles** who can share a room and be sure to envy nobody.",
            game=OneStep(houses.FIVE_ADMIRERS, "Finn", case=4),
            lesson=(
                "Two who get their **favourite** free room can envy no friend who comes after them.",
                "And two had to share a favourite: five arrows pointed at three rooms. More pigeons than holes puts "
                "two in one hole, which is the **pigeonhole principle**.",
            ),
            terms=(Term("Pigeonhole principle", "With more students than rooms, two must have the same favourite."),),
        ),
        Puzzle(
            id="too-soon",
            title="The same trick again",
            task="A new house, where every square could room with a friend. That trick worked well, so use it again: "
            "**tap two triangles with the same favourite**.",
            game=OneStep(houses.JUST_ENOUGH, "Finn Gia Hugo", case=4),
            lesson=(
                "You did as asked, and it went wrong. Finn and Gia needed Ana. One of them must now room with a "
                "stranger, and nothing has kept a good room for them.",
                "Call any set of squares **S**. Their friends who are still in L are called **N(S)**. There must "
                "never be fewer in N(S) than in S.",
            ),
            terms=(
                Term("S", "Any set of students from A who still need a room."),
                Term("N(S)", "Everyone still in L who is a friend of someone in S."),
            ),
        ),
        Puzzle(
            id="just-enough",
            title="Just enough friends",
            task="Start that house over, and look for danger first. **Tap squares to make a set S** that has exactly "
            "as many friends in L as it has members.",
            game=OneStep(houses.JUST_ENOUGH, "Finn Gia Hugo", case=2),
            lesson=(
                "An S with **just enough** friends cannot lose one. So pair it off first, into any rooms.",
                "But the favourite trick takes **two** from L at once. What of an S with only one friend to spare?",
            ),
        ),
        Puzzle(
            id="one-spare",
            title="One friend to spare",
            task="Here no set has just enough. **Tap squares to make a set S** that has one friend more than it has "
            "members.",
            game=OneStep(houses.ONE_TO_SPARE, "Finn Gia Hugo", case=3),
            lesson=(
                "It is the ring of five again: spare one, and give away the rooms that they like least.",
                "That makes four cases, to try in order. **Case 1**: two of L have no friend left in A, and share any "
                "room. **2**: some S has just enough. **3**: some S has one to spare. **4**: only then, the favourite "
                "trick.",
            ),
            terms=(
                Term("Case 1", "Two of L have no friend left in A. They share any room."),
                Term("Case 2", "N(S) is as large as S. They pair off, into any rooms."),
                Term(
                    "Case 3", "N(S) has one more than S. Spare one; the pairs get the rooms that this one likes least."
                ),
                Term("Case 4", "Every S has two or more to spare. Two of L with the same favourite get it."),
            ),
        ),
    ),
)

WHOLE = Chapter(
    "All of it",
    (
        Puzzle(
            id="run",
            title="You are the algorithm",
            task="House all twelve. A maximum matching leaves 4 of them over. First find a Tutte set: **lift students "
            "until you score 4**.",
            hint="Lift those who have many friends that know nobody else.",
            game=WholeRun(houses.TWELVE),
            lesson=(
                "That was the method that Gan, Li and Li published in 2023, as **Algorithm 1**: find a Tutte set, "
                "house the components, then take the first case that applies until nobody is left.",
                "Wherever you had a choice, any other would have been fair too. Does it work beyond rooms for two?",
            ),
        ),
        Puzzle(
            id="triples",
            title="Rooms for three",
            task="Three pairs of friends, two rooms for three, and all prefer the Garden. **Get rid of every arrow, "
            "if you can.**",
            hint="Can all three pairs stay together? Look at the pair that is parted.",
            game=Swapping(houses.THREE_PAIRS, "pef", {"Garden": "Ana Cleo Eva", "Attic": "Ben Dev Finn"}),
            lesson=(
                "Some pair is always parted, and the one in the Attic envies a bed beside their friend.",
                "So the promise ends at rooms for two. With larger ones a fair roster may not exist, and in general "
                "even a computer finds it hard to tell.",
            ),
        ),
        Puzzle(
            id="cheat",
            title="Try to cheat",
            task="You are Cleo. Four friends in a ring all want the Garden, and the algorithm puts you in the Attic. "
            "**Change whom you name as friends, and get the Garden.**",
            hint="The algorithm looks after those who are left over. Could you seem to be one?",
            game=Hiding(houses.RING_OF_FOUR, "Cleo"),
            lesson=(
                "You got the Garden, and your roommate really is a friend: the picture shows only what you named. "
                "With you out of the ring, one of the other three is left over. So the pair must take the Attic, "
                "which leaves the Garden for you two.",
                "No cleverer method would help. Any fair roster here puts someone in the Attic, and after this lie "
                "every fair one gives that student the Garden. Fair is not the same as safe from cheats.",
            ),
        ),
    ),
)

CHAPTERS = (ENVY, PAIRS, BOTTLENECK, ROOMS, WHOLE)
FAREWELL = (
    "That is the whole story. Now **draw** any friendships you like, **step through** the run, and change what the "
    "rooms are worth. To test yourself, go to Exercises in the menu."
)
