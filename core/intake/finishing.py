"""The quick half of an import: merge what the files say into the scenario, and derive the rest from everyone."""

from collections.abc import Iterable
from dataclasses import replace

from msgspec import structs

from ..editing.derived import rank_worths, with_values_derived, with_worths
from ..editing.edits import with_people, with_rooms, without_students
from ..editing.facts import Fact
from ..editing.late import with_newcomers_last
from ..editing.merging import Merge
from ..files.scenario_file import validated
from ..model.forms import BLANK, Forms
from ..model.numbers import Number, shown
from ..model.scenario import Scenario, Student, Tie
from ..model.tags import tag_names
from ..model.valuing import present_places
from ..rules.kinds import mentions
from ..rules.policies import Policies
from ..words import listed, ordinal
from . import beds, disputes, earlier_release, read_back, updating
from .answers import FileAnswers
from .codes import Code
from .columns_kept import KeptColumns
from .known import fingerprints
from .labels import short_labels, with_capitals
from .lookup import loose
from .offers.all_offers import report_the_rest, with_offers
from .offers.decisions import with_decisions_of, without_offers_removed_by_hand
from .offers.offering import Offering
from .outcome import report_losses, report_outcome
from .recipe import THIS_UPDATE, Recipe
from .recipe_file import has_policies_written_out, own_recipe, recipe_document, recipe_for_update
from .report import Intake
from .same_students import with_students_matched
from .ties.correcting import corrected
from .understanding import Understanding

MOST_WORTHS_TOLD = 5


class Finishing:
    """`mine` is the scenario as it stands, and `answers` what the files said before."""

    def __init__(self, found: Understanding, intake: Intake, *, is_queue_told: bool) -> None:
        self.intake, self.is_queue_told = intake, is_queue_told
        known = with_students_matched(found.known, found.directory.people.values(), intake)
        if known is not found.known:
            found = Understanding(found.uploads, Intake(intake.recipe), known)
        self.found, self.mine, self.answers = found, known.scenario, known.answers
        gone = known.names_of_those_gone(found.directory)
        self.ties = corrected(found.ties, found.near_misses, intake, lambda name: loose(name) in gone)
        self.columns = KeptColumns(known, intake)
        self.newer = FileAnswers(found, self.ties, self.columns)

    def run(self) -> None:
        """Leave the scenario on the intake, unless something is still to be answered."""
        intake, before = self.intake, self.mine
        cohort = self._cohort()
        said = self._with_offers(cohort)
        base = self._base(said)
        merge = Merge(base, self.mine, said)
        scenario = merge.result(disputes.won_by_files(merge, intake))
        if scenario.offline:
            scenario = with_rooms(scenario, beds.without_offline_beds(scenario.rooms, scenario.offline))
        scenario = self._with_settings(self._with_forms(scenario, cohort, said))
        scenario = with_values_derived(scenario, before, disputes.values_overruled(before, scenario, intake))
        scenario = updating.with_own_priorities_in_step(scenario, self.mine, intake)
        if updating.do_newcomers_go_last(before, scenario, intake, assumed="last" if self.is_queue_told else "draw"):
            scenario = with_newcomers_last(scenario, before)
        said = without_offers_removed_by_hand(said, self.answers.said, scenario, intake)
        scenario = self._with_record(scenario, said)
        are_rooms_asked = bool(self.found.preferences.tallies)
        report_outcome(self.mine, scenario, self.columns, intake, are_rooms_asked=are_rooms_asked)
        report_losses(base, self.mine, scenario, intake)
        if not intake.errors:
            intake.scenario = validated(scenario)
            intake.story = read_back.Stories(self.found, self.ties, self.newer.students).of

    def _cohort(self) -> Scenario:
        """Return everyone's answers: those in these files, and those of whoever stays from before."""
        mine, newer = self.mine, self.newer
        updating.doubt_new_names(self.answers.said, newer.said, self.intake)
        self.answers = earlier_release.recovered_from(self.answers, newer.said)
        said = self.answers.said
        absent = self.answers.listed.difference(newer.students) if self.found.lists_students else ()
        students = [one for one in said.student_index if one in absent]
        rooms = [room for room in said.room_index if room not in newer.rooms and room in mine.room_index]
        rooms = rooms if newer.rooms else []
        present = [one for one in students if one in mine.student_index]
        if not updating.do_the_absent_leave(mine, present, rooms, self.intake):
            students, rooms = [], []
            newer.said = beds.with_absent_beds(newer.said, said, self.intake)
        cohort = newer.over(said, set(students), {*rooms, *(newer.rooms - newer.said.room_index.keys())})
        cohort = beds.with_tags_restored(cohort, self.answers, self.columns.tags("rooms"))
        offline = beds.tags_of_offline_rooms(cohort, self.answers, self.found.listings, self.columns.names["rooms"])
        self.answers = replace(self.answers, offline_rooms=offline)
        return replace(cohort, tag_labels={**self._new_labels(cohort), **mine.tag_labels})

    def _new_labels(self, cohort: Scenario) -> dict[str, str]:
        """A label that was taken away by hand stays away."""
        labels = with_capitals(self.columns.all()) | short_labels(tag_names([*cohort.students, *cohort.rooms]))
        known = tag_names([*self.mine.students, *self.mine.rooms]) if self.mine.answers else []
        return {tag: label for tag, label in labels.items() if tag not in known}

    def _with_offers(self, cohort: Scenario) -> Scenario:
        earlier = recipe_for_update(self.mine)
        if has_policies_written_out(self.mine):
            earlier = replace(earlier, rules=earlier.rules | self._adopt_policies())
        self.intake.recipe = with_decisions_of(earlier, self.intake.recipe)
        read = {one[:2] for one in mentions(self.mine)}
        honoured = [column for known, (_, column) in self.columns.found.items() if (known.side, known.tag) in read]
        report_the_rest(self.newer.said, honoured, self.intake)
        return with_offers(cohort, Offering(self.intake, self.columns, cohort, self.answers.said, self.mine))

    def _adopt_policies(self) -> set[str]:
        """Make policies of an earlier release's rules, and return the offers whose yes therefore stands.

        That release wrote policies out on each student, where they may since have been changed. So a yes given there
        stands only where the rules are still just what the policy gives. Any other is offered again.
        """
        as_before = Intake(own_recipe(self.mine))
        offered = with_offers(self.mine, Offering(as_before, self.columns, self.mine, self.answers.said, self.mine))
        self.mine = earlier_release.with_policies_adopted(self.mine, Policies(offered).clauses())
        adopted = tuple(policy for policy in Policies(self.mine).clauses() if policy.offer)
        self.answers = replace(self.answers, said=replace(self.answers.said, policies=adopted))
        offers = {policy.offer for policy in adopted}
        return offers.union(*(offer.includes for offer in as_before.offers if offer.key in offers))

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
        in_files, is_withdrawn = self.newer.students, self.found.known.is_withdrawn
        missing = [one for one in said.students if one.id in in_files and one.id not in self.mine.student_index]
        keys = {one.id: [in_files[one.id], *filter(None, [one.tags.get("email")])] for one in missing}
        known = (one for one in missing if any(map(is_withdrawn, keys[one.id])) or one.id in base.student_index)
        withdrawn = {one.id: one.label for one in known}
        if not updating.do_they_come_back("student", withdrawn.values(), self.intake):
            bare = (Student(one) for one in withdrawn if one not in base.student_index)
            return replace(base, students=(*base.students, *bare))
        back = set[str]().union(*(fingerprints(key) for one in withdrawn for key in keys[one]))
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
        settings = {name: getattr(recipe, name) for name in ("one_way", "friend_weight")}
        given = {name: setting for name, setting in settings.items() if setting != getattr(usual, name)}
        return replace(scenario, **given, draw=scenario.draw if recipe.waitlist is None else recipe.waitlist)

    def _with_record(self, scenario: Scenario, said: Scenario) -> Scenario:
        """Return it with the answers and the recipe, for the next update."""
        recipe, before = self.intake.recipe, self.answers.said
        lasting = {subject: reply for subject, reply in recipe.replies.items() if not subject.startswith(THIS_UPDATE)}
        names, in_files = {one.id: one.name for one in said.students}, self.newer.students
        renamed = (one for one in before.students if names.get(one.id, one.name) != one.name)
        former = {one.name: in_files[one.id] for one in renamed if one.name and one.id in in_files}
        recipe = replace(recipe, replies=lasting, accepted={**former, **recipe.accepted}, start=None)
        said = with_people(replace(said, forms=Forms(), tag_labels={}), said.students)
        said = with_rooms(said, said.rooms)
        unlisted = tuple(one for one in said.student_index if one not in self.answers.listed and one not in in_files)
        answers = replace(self.answers, unlisted=unlisted, said=said, columns=self.columns.all())
        return replace(scenario, answers=answers, recipe=recipe_document(recipe) if recipe != Recipe() else {})
