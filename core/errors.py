"""The one kind of error that users are meant to see."""

SHOWN = 50  # problems in one message, which is about a screenful


class InputError(ValueError):
    """Input that cannot be used. Each of `problems` names a cause and its place."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        if len(self.problems) == 1:
            return self.problems[0]
        lines = [f"{len(self.problems):,} problems:", *(f"- {problem}" for problem in self.problems[:SHOWN])]
        if len(self.problems) > SHOWN:
            lines.append(f"- and {len(self.problems) - SHOWN:,} more")
        return "\n".join(lines)
