"""An example in an address."""

import json
import zlib
from base64 import urlsafe_b64encode
from dataclasses import replace

import pytest

from core import InputError, from_document, limits
from core.editing.generate import furnished, network
from core.examples.samples import FIRST, names, sample
from core.files.links import packed, unpacked
from core.model.scenario import Rules
from core.rosters.instance import instance_of
from core.workspace.store import Store
from tests.oracle import random_document
from tests.ui.pages import new_tab, press, shown, workspace_of
from ui.browser.variation import Variation

BARE = {"format": "dormfair", "version": 1, "rooms": [], "students": []}
# Made by the first release that had links. Course pages hold such links, so it must open in every later one.
RELEASED = (
    "eNqVkLFuwkAMhl8l8nxLAtNtpUis3VGELOLQk4hdfEciFOXd64RCUAUD0_lsf_b_u4datMEEHioLagwKDlrSGITB5w4YG7LqFyolyYjbSxY4S5"
    "1kKtJE676-fttDqKxzg1oRW36PP7gP6QK-GNxfcYWRGuL0r1w6iOlsWHoYFHO4r_9gHHXh8UzW0d-W-IWbR_p8uO-JxcyuJjVvsIuZ_TySPIWL"
    "V_ByhtfUPmXzR7YYRve1BuJqNL-9-jYDpeWVTgZPV7GfMO06tItBOLAowQ3cdRQO35OSXwQtlD8"
)


def link_of(data):
    return urlsafe_b64encode(zlib.compress(data)).decode()


def test_a_released_link_opens():
    scenario = unpacked(RELEASED)
    assert scenario.names == ["Ana", "Ben", "Cleo", "Dev"] and scenario.friends


def test_samples_and_a_class_come_back_whole():
    for scenario in (*map(sample, names()), furnished(network(60, "random", 4))):
        back = unpacked(packed(scenario))
        assert (back, back.name, back.layout) == (scenario, scenario.name, scenario.layout)


def test_tags_travel_only_if_a_rule_needs_them():
    students = tuple(replace(one, tags={"email": "a@b.c", "wing": "east"}) for one in sample(FIRST).students)
    back = unpacked(packed(replace(sample(FIRST), students=students, rules=Rules(same=("wing",)))))
    assert all(one.tags == {"wing": "east"} for one in back.students)


def test_the_rules_mean_the_same_at_the_other_end():
    for seed in range(100):
        scenario = from_document(random_document(seed))
        there, here = instance_of(unpacked(packed(scenario))), instance_of(scenario)
        pairs = [[a, b] for a in range(here.n) for b in range(a)]
        for room in range(len(scenario.rooms)):
            assert [there.allows(room, pair) for pair in pairs] == [here.allows(room, pair) for pair in pairs]


def test_a_campus_gets_no_link():
    assert packed(furnished(network(limits.LINK_BEDS + 1))) is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "damaged"),
        ("é!", "damaged"),
        (RELEASED[:-9], "damaged"),
        ("A" * (limits.LINK_TEXT + 1), "Too many characters"),
        (link_of(b" " * 3_000_000), "too large"),
        (link_of(b"[" * 5_000), "nesting"),
        (link_of(b"{}"), "format must be"),
        (link_of(json.dumps(BARE | {"rooms": [{"id": "r", "capacity": 900_000}]}).encode()), "beds in a link"),
    ],
    ids=range(8),
)
def test_a_bad_link_is_refused_with_the_reason(text, words):
    with pytest.raises(InputError, match=words):
        unpacked(text)


def test_a_linked_example_is_saved_only_once_it_is_changed():
    app = new_tab()
    app.query_params["example"] = RELEASED
    shown(shown(app).switch_page("pages/envy.py"))
    assert workspace_of(app).scenario == unpacked(RELEASED) and Store().owners() == []
    assert "example" in app.query_params
    press(app, "Random roster")
    assert workspace_of(app).status == "saved" and "example" not in app.query_params


def test_a_damaged_link_says_that_another_scenario_is_shown():
    app = new_tab()
    app.query_params["example"] = RELEASED[:-9]
    assert "another scenario" in shown(app).error[0].value


def test_a_variation_survives_the_address_and_nonsense_is_passed_over():
    varied = Variation(1, None, True, True, ((0, 2), (3, 1)), "case4-first", (4, 7))
    for variation in (Variation(), varied, Variation(choosing=True, tutte_set=())):
        assert Variation.from_query(variation.to_query()) == variation
    assert Variation.from_query({"pool": "9" * 5000, "break": "<b>"}) == Variation()
