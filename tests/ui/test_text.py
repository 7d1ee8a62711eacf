from datetime import UTC, datetime
from types import SimpleNamespace

import pytest

from ui import text

NOON_IN_JANUARY, NOON_IN_JULY = (datetime(2026, month, 1, 12, tzinfo=UTC).timestamp() for month in (1, 7))


@pytest.mark.parametrize(
    ("zone", "in_july"), [("America/New_York", "08:00"), *((odd, "07:00") for odd in (None, "Mars", "America", "../x"))]
)
def test_a_time_is_what_the_visitor_s_clock_showed_then(monkeypatch, zone, in_july):
    monkeypatch.setattr(text.st, "context", SimpleNamespace(timezone=zone))
    assert text.local_time(NOON_IN_JANUARY, 300) == "01 Jan 2026, 07:00"
    assert text.local_time(NOON_IN_JULY, 300) == f"01 Jul 2026, {in_july}"
