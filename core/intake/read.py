"""The one reader behind the Import page, `dormfair import`, and `solve` straight from files.

A first import is an update of an empty scenario, or of one that holds only a recipe's policies.
"""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePath

from ..errors import InputError
from ..model.scenario import Scenario
from ..rules.kinds import rulings
from .codes import Code
from .finishing import Finishing
from .known import Known
from .recipe import Recipe
from .report import Intake, Upload
from .understanding import Understanding
from .updating import with_renamings_settled

LONGEST_FILE_NAME = 200  # characters, as part of the scenario's name


def read_intake(uploads: Iterable[Upload], recipe: Recipe | None = None) -> Intake:
    """Never raises for bad input. The result's scenario is None while it has an error or an open question."""
    return Reader(uploads).read(recipe or Recipe())


class Reader:
    """Reads the files again only when the recipe changes how they are read."""

    def __init__(
        self, uploads: Iterable[Upload], updating: Scenario | None = None, *, is_queue_told: bool = False
    ) -> None:
        """`is_queue_told` says that students know their places on the waiting list."""
        self._uploads, self._updating, self._is_queue_told = list(uploads), updating, is_queue_told
        self._understood: Understanding | None = None

    def read(self, recipe: Recipe) -> Intake:
        if self._understood is None or not _still_holds(self._understood.intake, recipe):
            fresh = Intake(recipe)
            known = Known(with_renamings_settled(self._beginning(recipe), fresh))
            self._understood = Understanding(self._uploads, fresh, known)
        intake = self._understood.intake.continued(recipe)
        if not intake.errors:
            try:
                Finishing(self._understood, intake, is_queue_told=self._is_queue_told).run()
            except InputError as error:
                for problem in error.problems:
                    intake.error(Code.INVALID_SCENARIO, "", problem)
        return intake

    def _beginning(self, recipe: Recipe) -> Scenario:
        if self._updating is None:
            main = next((upload for upload in self._uploads if upload.role == "students"), self._uploads[0])
            return replace(recipe.start or Scenario(), name=f"From {PurePath(main.name).name[:LONGEST_FILE_NAME]}")
        scenario, start = self._updating, recipe.start or Scenario()
        offered = rulings(start.answers.said) if start.answers else []
        for ruling in rulings(start):
            if ruling not in offered and not ruling.kind(scenario).replaced_by(ruling.clause):
                scenario = ruling.added_to(scenario)
        return scenario


def _still_holds(earlier: Intake, recipe: Recipe) -> bool:
    corrections_hold = all(recipe.accepted.get(typed) == meant for typed, meant in earlier.looked_up.items())
    return corrections_hold and earlier.recipe.reads_as(recipe)
