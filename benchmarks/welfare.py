"""How good the rosters are: `auto` beside the lottery and plain Algorithm 1. Takes about six minutes."""

from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.campuses import by_gender, by_type, first_years, room_lists
from benchmarks.command import dormfair, heading, row
from core import save


def main() -> None:
    mixed = [2, 3, 2, 1, 4]
    cases = [
        ("200 in doubles", by_type(200, "circles", [2]), 10),
        ("1,000 in doubles, a popular tenth", by_type(1000, "hubs", [2]), 10),
        ("2,000 in doubles", by_type(2000, "circles", [2]), 10),
        ("2,000 in doubles", by_type(2000, "circles", [2]), 60),
        ("300 in triples", by_type(300, "circles", [3]), 10),
        ("1,000 in quads", by_type(1000, "random", [4]), 10),
        ("2,000 in rooms of 1 to 4", by_type(2000, "circles", mixed), 10),
        ("1,000 in rooms of 1 to 4, by gender", by_gender(by_type(1000, "circles", mixed)), 10),
        ("20,000 in rooms of 1 to 4", by_type(20_000, "circles", mixed), 50),
        ("800 in quads, 16 friends each", by_type(800, "random", [4], friends=16), 20),
        ("1,000 in doubles, each ranking 10 rooms", room_lists(1000), 20),
        ("12,000 in doubles, each ranking 10 rooms", room_lists(12_000), 20),
        ("600 first years, every policy", first_years(600, beds=620), 20),
        ("2,000 first years, every policy", first_years(2000, beds=2060), 20),
        ("800 first years, 760 beds", first_years(800, beds=760), 20),
    ]
    with TemporaryDirectory() as folder:
        path = Path(folder, "campus.json")
        save(by_type(20, "circles", mixed), path)
        dormfair("solve", path, "--method", "search")  # compiles the search, if this is the first time
        heading("Students", "Limit", "`auto`", "Bound is above by", "Time", "Memory", "Lottery", "Algorithm 1")
        for name, scenario, limit in cases:
            save(scenario, path)
            runs = [
                dormfair("solve", path, "--method", m, "--time-limit", limit, "--json")
                for m in ("auto", "lottery", "paper")
            ]
            best, lottery, paper = (
                f"{r.output['score']:,} ({len(r.output['envious']):,})" if r.output else "–" for r in runs
            )
            gap = runs[0].output["bound"] / runs[0].output["score"] - 1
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
