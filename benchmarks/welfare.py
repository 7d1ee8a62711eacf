"""How good the rosters are: `auto` beside the lottery and plain Algorithm 1. Takes about three minutes."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.command import dormfair, heading, row
from core import Scenario, save
from core.model.generate import furnished, network
from core.model.scenario import Rules


def campus(students: int, shape: str, capacities: list[int], *, by_gender: bool = False) -> Scenario:
    scenario = replace(furnished(network(students, shape, 2.5, seed=1), capacities, seed=1), friend_weight=3)
    if by_gender:
        people = tuple(replace(s, tags={"gender": "FM"[i % 2]}) for i, s in enumerate(scenario.students))
        scenario = replace(scenario, students=people, rules=Rules(same=("gender",)))
    return scenario


def main() -> None:
    mixed = [2, 3, 2, 1, 4]
    cases = [
        ("200 in doubles", campus(200, "circles", [2]), 10),
        ("1,000 in doubles, a popular tenth", campus(1000, "hubs", [2]), 10),
        ("2,000 in doubles", campus(2000, "circles", [2]), 10),
        ("2,000 in doubles", campus(2000, "circles", [2]), 60),
        ("300 in triples", campus(300, "circles", [3]), 10),
        ("1,000 in quads", campus(1000, "random", [4]), 10),
        ("2,000 in rooms of 1 to 4", campus(2000, "circles", mixed), 10),
        ("1,000 in rooms of 1 to 4, by gender", campus(1000, "circles", mixed, by_gender=True), 10),
        ("20,000 in rooms of 1 to 4", campus(20_000, "circles", mixed), 50),
    ]
    with TemporaryDirectory() as folder:
        path = Path(folder, "campus.json")
        save(campus(20, "circles", mixed), path)
        dormfair("solve", path, "--method", "search")  # compiles the search, if this is the first time
        heading("Students", "Limit", "`auto`", "Bound is above by", "Time", "Memory", "Lottery", "Algorithm 1")
        for name, scenario, limit in cases:
            save(scenario, path)
            runs = [
                dormfair("solve", path, "--method", m, "--time-limit", limit, "--json")
                for m in ("auto", "lottery", "paper")
            ]
            best, lottery, paper = (
                f"{r.output['welfare']:,} ({len(r.output['envious']):,})" if r.output else "–" for r in runs
            )
            gap = runs[0].output["bound"] / runs[0].output["welfare"] - 1
            row(
                name,
                f"{limit} s",
                best,
                f"{gap:.2%}",
                f"{runs[0].seconds:.1f} s",
                f"{runs[0].megabytes:.0f} MB",
                lottery,
                paper,
            )


if __name__ == "__main__":
    main()
