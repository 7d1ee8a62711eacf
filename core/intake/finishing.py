"""The quick half of an import: merge what the files say into the scenario, and derive the rest from everyone."""

from collections.abc import Iterable
from dataclasses import replace

from msgspec import structs

from ..editing.derived import rank_worths, with_values_derived, with_worths
from ..editing.edits import fingerprint, with_people, with_rooms, without_students
from ..editing.facts import Fact
from ..editing.late import with_newcomers_last
from ..editing.merging import Merge
from ..files.scenario_file import validated
from ..model.forms import BLANK, SIDES, Forms
from ..model.numbers import Number, shown
from ..model.scenario import Scenario, Student, Tie
from ..model.valuing import present_places
from ..rules.kinds import mentions
from ..rules.policies import Policies
from ..words import counted, listed, ordinal
from . import beds, earlier_release, read_back, updating
from .answers import FileAnswers
from .codes import Code
from .columns_kept import KeptColumns
from .labels import short_labels, with_capitals
from .lookup import loose
from .offers.all_offers import report_the_rest, with_offers
from .offers.offering import Offering
from .recipe import THIS_UPDATE, Recipe
from .recipe_file import has_policies_written_out, own_recipe, recipe_document, recipe_for_update
from .report import Intake
from .table import Column
from .ties.correcting import corrected
from .understanding import Understanding

MOST_WORTHS_TOLD = 5
MOST_NAMED = 4
_INCLUDES = {"gender-inclusive": ("same-gender",)}  # one offer's policy does the work of another's too


class Finishing:
    """`mine` is the scenario as it stands, and `answers` what the files said before."""

    def __init__(self, found: Understanding, intake: Intake, *, is_queue_told: bool) -> None:
        self.intake, self.is_queue_told = intake, is_queue_told
        known = updating.with_namesakes_settled(found.known, found.directory.people.values(), intake)
        self.found = found = (
            found if known is found.known else Understanding(found.uploads, Intake(intake.recipe), known)
        )
        self.mine, self.answers = found.known.scenario, found.known.answers
        gone = found.known.names_of_those_gone(found.directory)
        self.ties = corrected(found.ties, found.near_misses, intake, lambda name: loose(name) in gone)
        self.columns = KeptColumns(found.known, intake)
        self.newer = FileAnswers(found, self.ties, self.columns)

    def run(self) -> None:
        """Leave the scenario on the intake, unless something is still to be answered."""
        intake, before = self.intake, self.mine
        cohort = self._cohort()
        said = self._with_offers(cohort)
        merge = Merge(self._base(said), self.mine, said)
        scenario = merge.result(updating.won_by_files(merge, intake))
        scenario = self._with_settings(self._with_forms(scenario, cohort, said))
        scenario = with_values_derived(scenario, before, updating.values_overruled(before, scenario, intake))
        if updating.do_newcomers_go_last(before, scenario, intake, assumed="last" if self.is_queue_told else "draw"):
            scenario = with_newcomers_last(scenario, before)
        said = self._without_offers_removed_by_hand(said, scenario)
        scenario = self._with_record(scenario, said)
        self._report(scenario)
        if not intake.errors:
            intake.scenario = validated(scenario)
            intake.story = read_back.Stories(self.found, self.ties, self.newer.ids_here).of

    def _cohort(self) -> Scenario:
        """Return everyone's answers: those in these files, and those of whoever stays from before."""
        mine, newer = self.mine, self.newer
        updating.doubt_new_names(self.answers.said, newer.said, self.intake)
        self.answers = earlier_release.recovered_from(self.answers, newer.said)
        said = self.answers.said
        absent = self.answers.listed - newer.students if self.found.lists_students else set()
        students = [one for one in said.student_index if one in absent]
        rooms = [
            room for room in said.room_index if room not in newer.rooms and room in mine.room_index and newer.rooms
        ]
        present = [one for one in students if one in mine.student_index]
        if not updating.do_the_absent_leave(mine, present, rooms, self.intake):
            students, rooms = [], []
            newer.said = beds.with_absent_beds(newer.said, said, self.intake)
            self.intake.problems[:] = [one for one in self.intake.problems if one.code is not Code.ROOMS_UNAVAILABLE]
        cohort = newer.over(said, set(students), {*rooms, *(newer.rooms - newer.said.room_index.keys())})
        cohort = beds.with_tags_restored(cohort, self.answers, self.columns.tags("rooms"))
        offline_rooms = beds.tags_of_offline_rooms(
            cohort, self.answers, self.found.listings, self.columns.names["rooms"]
        )
        self.answers = replace(self.answers, offline_rooms=offline_rooms)
        labels = short_labels(tag for side in SIDES for one in cohort.members(side) for tag in one.tags)
        labels = with_capitals(self.columns.all()) | labels
        return replace(cohort, tag_labels={**self._new_labels(labels), **mine.tag_labels})

    def _new_labels(self, labels: dict[str, str]) -> dict[str, str]:
        """A label that was taken away by hand stays away."""
        known = {tag for side in SIDES for one in self.mine.members(side) for tag in one.tags}
        return {tag: label for tag, label in labels.items() if tag not in known or self.mine.answers is None}

    def _offering(self, intake: Intake, cohort: Scenario) -> Offering:
        columns = {column: self.columns.found.get(column) for column in self.columns.all()}
        return Offering(intake, columns, cohort, [self.answers.said, self.mine])

    def _with_offers(self, cohort: Scenario) -> Scenario:
        self._inherit_decisions()
        offering = self._offering(self.intake, cohort)
        report_the_rest(self.newer.said, offering, self._columns_that_rules_read())
        return with_offers(cohort, offering)

    def _columns_that_rules_read(self) -> list[Column]:
        read = {one[:2] for one in mentions(self.mine)}
        return [column for known, (_, column) in self.columns.found.items() if (known.side, known.tag) in read]

    def _inherit_decisions(self) -> None:
        """A yes stands until there is a no. A new yes to mixed rooms is one to the rooms marked for them too.

        An earlier release wrote policies out on each student, where they may since have been changed. So a yes given
        there stands only where the rules are still just what the policy gives. Any other is offered again.
        """
        recipe, earlier = self.intake.recipe, recipe_for_update(self.mine)
        if has_policies_written_out(self.mine):
            offered = with_offers(self.mine, self._offering(Intake(own_recipe(self.mine)), self.mine))
            self.mine = earlier_release.with_policies_adopted(self.mine, Policies(offered).clauses())
            adopted = tuple(policy for policy in Policies(self.mine).clauses() if policy.offer)
            self.answers = replace(self.answers, said=replace(self.answers.said, policies=adopted))
            offers = {policy.offer for policy in adopted}
            offers = offers.union(*(_INCLUDES.get(offer, ()) for offer in offers))
            earlier = replace(earlier, rules=earlier.rules | offers)
        implied = {"inclusive-rooms"} if "gender-inclusive" in recipe.rules - earlier.rules else set()
        rules = ((earlier.rules | implied) - recipe.declined) | recipe.rules
        self.intake.recipe = replace(recipe, rules=rules, declined=recipe.declined | (earlier.declined - recipe.rules))

    def _base(self, said: Scenario) -> Scenario:
        """Return what the files said before. Whatever it lacks, the merge takes from the files as new."""
        self.answers = earlier_release.recovered_from(self.answers, said)
        base = self._without_the_reopened(self._with_the_withdrawn(self.answers.said, said), said)
        if self.mine.answers is None:  # a request that the files misspell may have been corrected here
            unsure = {student for student, form in self.newer.said.forms.students.items() if form.unmatched}
            base = replace(base, requests=tuple(tie for tie in base.requests if tie.a not in unsure))
        return base

    def _with_the_withdrawn(self, base: Scenario, said: Scenario) -> Scenario:
        """Of those withdrawn by hand, the earlier answers say only that they were listed."""
        in_files = {here: there for there, here in self.newer.ids_here.items() if here not in self.mine.student_index}
        known = {
            one for one, there in in_files.items() if self.found.known.is_withdrawn(there) or one in base.student_index
        }
        withdrawn = {one.id: one.label for one in said.students if one.id in known}
        if not updating.do_they_come_back("student", withdrawn.values(), self.intake):
            return replace(
                base, students=(*base.students, *(Student(one) for one in withdrawn if one not in base.student_index))
            )
        back = {fingerprint(in_files[one]) for one in withdrawn}
        self.answers = replace(self.answers, withdrawn=tuple(one for one in self.answers.withdrawn if one not in back))
        return without_students(base, withdrawn)

    def _without_the_reopened(self, base: Scenario, said: Scenario) -> Scenario:
        known = (self.newer.rooms & base.room_index.keys()) - self.mine.room_index.keys()
        if not updating.do_they_come_back("room", [room for room in said.room_index if room in known], self.intake):
            return base
        return with_rooms(base, (room for room in base.rooms if room.id not in known))

    def _with_forms(self, scenario: Scenario, cohort: Scenario, said: Scenario) -> Scenario:
        """Each form gains the names of those whom the student asked for in vain, and the worth of each rank."""
        forms = dict(said.forms.students)
        for source in (self.newer.said, self.mine):
            for asker, other, _ in source.requests:
                is_current = source is not self.mine or not self.newer.replaces(Fact("requests", Tie(asker, other)))
                if is_current and other not in scenario.student_index:
                    form, name = forms.get(asker, BLANK), source.students[source.student_index[other]].label
                    forms[asker] = structs.replace(form, absent=tuple(dict.fromkeys([*form.absent, name])))
        worths = rank_worths(cohort.forms, self.intake.recipe.rank_values)
        self._tell_worths(worths.values())
        kept = {one: forms[one] for one in scenario.student_index if forms.get(one, BLANK) != BLANK}
        with_forms = replace(scenario, forms=with_worths(Forms(kept, said.forms.places), worths), answers=self.answers)
        places = present_places(with_forms)  # while the earlier answers can still show that a hall was renamed
        return replace(with_forms, forms=structs.replace(with_forms.forms, places=places), tag_labels=cohort.tag_labels)

    def _tell_worths(self, worths: Iterable[tuple[Number, ...]]) -> None:
        for own in worths if self.found.forms.students else ():
            self.intake.rank_values = max(self.intake.rank_values, own, key=len)
            steps = (f"{shown(value)} for a {ordinal(rank)} choice" for rank, value in enumerate(own, 1))
            text = f"Choices are worth points: {listed(steps, MOST_WORTHS_TOLD)}. A room that is not ranked is worth 0."
            self.intake.note(Code.RANK_VALUES, "", text)

    def _with_settings(self, scenario: Scenario) -> Scenario:
        recipe, usual = self.intake.recipe, Recipe()
        return replace(
            scenario,
            one_way=scenario.one_way if recipe.one_way == usual.one_way else recipe.one_way,
            friend_weight=scenario.friend_weight
            if recipe.friend_weight == usual.friend_weight
            else recipe.friend_weight,
            draw=scenario.draw if recipe.waitlist is None else recipe.waitlist,
        )

    def _with_record(self, scenario: Scenario, said: Scenario) -> Scenario:
        """Return it with the answers and the recipe, for the next update."""
        recipe, before = self.intake.recipe, self.answers.said
        lasting = {subject: reply for subject, reply in recipe.replies.items() if not subject.startswith(THIS_UPDATE)}
        names = {one.id: one.name for one in said.students}
        in_files = {here: there for there, here in self.newer.ids_here.items()}
        former = {
            one.name: in_files[one.id]
            for one in before.students
            if one.id in in_files and one.name and names.get(one.id, one.name) != one.name
        }
        recipe = replace(recipe, replies=lasting, accepted={**former, **recipe.accepted}, start=None)
        said = with_people(replace(said, forms=Forms(), tag_labels={}), said.students)
        on_record = self.answers.listed | self.newer.students
        unlisted = tuple(one for one in said.student_index if one not in on_record)
        answers = replace(
            self.answers, unlisted=unlisted, said=with_rooms(said, said.rooms), columns=self.columns.all()
        )
        return replace(scenario, answers=answers, recipe=recipe_document(recipe) if recipe != Recipe() else {})

    def _report(self, scenario: Scenario) -> None:
        intake = self.intake
        policies = Policies(scenario)
        for policy in policies.clauses():
            for warning in (*policies.doubts(policy), *policy.warnings(scenario)):
                intake.warn(Code.RULE_CANNOT_BE_MET, "", f"{policy.statement(scenario)} {warning}")
        updating.report_update(self.mine, scenario, self.columns.tags("rooms"), intake)
        if scenario.rooms:
            _report_shortage(scenario, self.mine, intake)
        else:
            intake.warn(Code.NO_ROOMS, "", "No rooms were given. Add some before solving.")
        if silent := [
            one.label for one in scenario.students if not one.values and one.id not in self.mine.student_index
        ]:
            who = listed(silent, MOST_NAMED) if self.found.preferences.tallies or scenario.valued_keys else "anyone"
            text = f"No room preferences were found for {who}, so all rooms count as equal for them."
            intake.warn(Code.NO_PREFERENCES, "", text)

    def _without_offers_removed_by_hand(self, said: Scenario, scenario: Scenario) -> Scenario:
        """Such an offer now counts as declined, so that only a new yes brings it back."""
        intake = self.intake
        for offer in list(intake.offers):
            made = [one for one in offer.rulings if one.kind(self.answers.said).replaced_by(one.clause)]
            removed = [one for one in made if not one.kind(scenario).replaced_by(one.clause)]
            for ruling in removed:
                intake.note(Code.UPDATE, "", f"This rule was removed by hand, and stays so: {ruling.statement(said)}")
            if removed and not any(kind(scenario).replaced_by(clause) for kind, clause in offer.rulings):
                intake.offers.remove(offer)
                recipe, keys = intake.recipe, {offer.key, *_INCLUDES.get(offer.key, ())}
                intake.recipe = replace(recipe, rules=recipe.rules - keys, declined=recipe.declined | keys)
                for ruling in offer.rulings:
                    said = ruling.lifted_from(said)
            elif removed:
                text = f"{offer.text}, apart from what was removed by hand"
                intake.offers[intake.offers.index(offer)] = offer._replace(text=text)
        return said


def _report_shortage(scenario: Scenario, before: Scenario, intake: Intake) -> None:
    is_new = not before.students
    if scenario.has_waiting_list and (is_new or intake.recipe.waitlist is not None):
        text = f"The waiting list’s draw is “{scenario.draw}”. A new intake needs a new one, or the tickets repeat."
        is_last_year_s = is_new and scenario.draw == before.draw
        (intake.warn if is_last_year_s else intake.note)(Code.TOO_FEW_BEDS, "", text)
    if (short := len(scenario.students) - scenario.beds) > 0:
        outcome = (
            "Those last in the queue will wait." if scenario.has_waiting_list else "Add rooms, or keep a waiting list."
        )
        text = f"{counted(short, 'bed')} too few for {counted(len(scenario.students), 'student')}. {outcome}"
        intake.warn(Code.TOO_FEW_BEDS, "", text)
