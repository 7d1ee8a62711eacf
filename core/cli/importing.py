"""An import on the command line: flags as answers, and each question with the flag that answers it."""

from argparse import Namespace
from dataclasses import replace
from shlex import quote
from typing import Any

from ..errors import InputError
from ..files.disk import read_bytes, write_bytes
from ..intake import read_back
from ..intake.codes import Code
from ..intake.evidence import named
from ..intake.meanings import MEANINGS
from ..intake.offers.roommates import POOL
from ..intake.read import Reader
from ..intake.recipe import ALL_RULES, Recipe, Role, folded
from ..intake.recipe_file import read_recipe, recipe_bytes, recipe_for_next_intake, recipe_for_update
from ..intake.report import Intake, Problem, Question, Upload
from ..intake.sources import ROLES
from ..model.scenario import Scenario
from ..office.differences import differences, headline
from .console import tell

FILE_FLAGS: tuple[Role, ...] = ("students", "rooms", "friends")
MOST_COLUMNS_TOLD = 30  # a grid can have thousands
MOST_OF_A_KIND = 8  # problems of one cause


def from_files(args: Namespace, updating: Scenario | None = None) -> Scenario:
    uploads = [Upload(path, read_bytes(path), role) for role in FILE_FLAGS for path in getattr(args, role)]
    if not uploads:
        raise InputError("Give at least one of --students, --rooms and --friends.")
    earlier = recipe_for_update(updating) if updating else Recipe()
    recipe = _with_flags(_recipe(args.recipe) if args.recipe else earlier, args)
    intake = Reader(uploads, updating).read(recipe)
    scenario = reported(intake, args, with_stories=not (updating and updating.students))
    offered = {ALL_RULES, *(offer.key for offer in intake.offers)}
    for rule in (rule for rule in args.rule if rule not in offered and not rule.startswith(POOL)):
        _warn(f"--rule {rule} is not applied, since nothing in these files calls for it.")
    if updating:
        _tell_differences(updating, scenario)
    if args.save_recipe:
        write_bytes(args.save_recipe, recipe_bytes(recipe_for_next_intake(scenario, _warn)))
    return scenario


def _warn(warning: str) -> None:
    tell(f"warning: {warning}")


def _tell_differences(before: Scenario, after: Scenario) -> None:
    found = differences(before, after)
    tell(headline(found))
    for one in found:
        tell(f"  {one.what}: {one.subject}")


def _recipe(path: str) -> Recipe:
    data = read_bytes(path)
    try:
        return read_recipe(data, _warn)
    except InputError as error:
        raise InputError(*(f"{path}: {problem}" for problem in error.problems)) from None


def _with_flags(recipe: Recipe, args: Namespace) -> Recipe:
    """A flag beats the recipe."""
    plain = ("numbers", "strengths", "one_person_per_name", "encoding", "one_way")
    changes: dict[str, Any] = {name: getattr(args, name) for name in plain if getattr(args, name)}
    changes |= {name: getattr(args, name) for name in ("friend_weight", "waitlist") if getattr(args, name) is not None}
    orders = (_pair(text, "--scale") for text in args.scale)
    return replace(
        with_replies(recipe, args),
        rank_values=tuple(args.rank_values) or recipe.rank_values,
        rules=recipe.rules.union(args.rule).difference(args.no_rule),
        declined=recipe.declined.difference(args.rule).union(args.no_rule),
        accepted={**recipe.accepted, **dict(_pair(text, "--accept") for text in args.accept)},
        scales={
            **recipe.scales,
            **{name: tuple(filter(None, map(str.strip, order.split("<")))) for name, order in orders},
        },
        **changes,
    )


def with_replies(recipe: Recipe, args: Namespace) -> Recipe:
    for subject, role in (_pair(text, "--sheet") for text in args.sheet):
        if role not in ROLES:
            raise InputError(f"--sheet “{subject}” cannot be “{role}”. Choose from {', '.join(ROLES)}.")
        recipe = recipe.replying("sheet", subject, role)
    for text in args.column:
        recipe = recipe.replying("column", *_pair(text, "--column"))
    for text in args.answer:
        recipe = recipe.replying("answer", *_pair(text, "--answer"))
    return recipe


def reported(intake: Intake, args: Namespace, *, with_stories: bool = True) -> Scenario:
    """Reads it all back. Raises InputError with each error and open question."""
    for table in intake.tables:
        if table.row_numbers:
            tell(f"note: {table.name}: {read_back.account(table)}")
        if table.columns and not intake.open_questions:
            readings = [f"{column.title} = {column.meaning}" for column in table.columns[:MOST_COLUMNS_TOLD]]
            more = "; …" if table.columns[MOST_COLUMNS_TOLD:] else ""
            tell(f"note: {table.name}: columns read as {'; '.join(readings)}{more}")
    for group in intake.grouped():
        if group[0].level != "error":
            _tell_group(group)
    for offer in intake.offers if not intake.open_questions else ():
        state = {True: "is applied", False: "is declined", None: "would apply it"}[offer.decision]
        tell(f"note: --rule {offer.key} {state}: {offer.text}.")
    for tag, scale in intake.scales.items():
        order = f"ordered {quote('<'.join(scale))}" if scale else "not ordered"
        tell(f"note: the habit “{tag}” is {order}; --scale changes that.")
    errors = [str(problem) for problem in intake.problems if problem.level == "error"]
    errors += [*map(_with_flag, intake.open_questions), *_idle_flags(intake, args)]
    if errors or intake.scenario is None:
        raise InputError(*errors)
    tell(f"note: {read_back.counts(intake.scenario)}")
    for story in read_back.telling_stories(intake) if with_stories else ():
        tell(f"note: {story}")
    return intake.scenario


def _tell_group(group: list[Problem]) -> None:
    first = group[0]
    hint = " --waitlist DRAW keeps one." if first.code is Code.TOO_FEW_BEDS and "keep a waiting" in first.text else ""
    if len(group) == 1:
        tell(f"{first.level}: {first}{hint}")
        return
    is_to_act_on = first.code in (Code.RULE_NOT_APPLIED, Code.NOT_HONOURED)
    shown = group if is_to_act_on else group[:MOST_OF_A_KIND]
    tell(f"{first.level}: {first.code.value} ({len(group):,}):")
    for problem in shown:
        tell(f"  {problem}")
    if len(shown) < len(group):
        tell(f"  … and {len(group) - len(shown):,} more, which the Import page lists.")


def _with_flag(question: Question) -> str:
    def flag(answer: str) -> str:
        return f"--{question.flag} {quote(f'{question.subject}={answer}' if question.subject else answer)}"

    return "\n".join([str(question), *(f"    {flag(answer)}    {words}" for answer, words in question.options.items())])


def _idle_flags(intake: Intake, args: Namespace) -> list[str]:
    """A mistyped flag must not pass for an answer. While a question is open, later tables have not been read."""
    idle = []
    for heading, meaning in (_pair(text, "--column") for text in args.column):
        tables = [table for table in intake.tables if meaning in MEANINGS[table.kind]]
        is_used = meaning == "member" or any(named(table, heading) for table in tables)
        if not is_used and (intake.scenario or not any(meaning in words for words in MEANINGS.values())):
            choices = " ".join(f"For {kind}: {', '.join(words)}." for kind, words in MEANINGS.items())
            idle.append(f"No column “{heading}” can mean “{meaning}”. {choices}")
    known = {
        "sheet": {folded(table.short_name) for table in intake.tables},
        "answer": {folded(one.subject) for one in intake.questions},
    }
    for flag, subjects in known.items() if intake.scenario else ():
        for subject, _ in (_pair(text, f"--{flag}") for text in getattr(args, flag)):
            if folded(subject) not in subjects:
                tell(f"warning: --{flag} “{subject}” fits nothing in these files.")
    return idle


def _pair(text: str, flag: str) -> tuple[str, str]:
    left, _, right = text.rpartition("=")
    if not left:
        raise InputError(f"{flag} “{text}” needs an equals sign between its two parts.")
    return left.strip(), right.strip()
