"""Getting work back without a cookie, while visitors stay apart."""

import os
import re
from pathlib import Path

import pytest

from core.workspace import recovery
from core.workspace.recovery import LINK_MINUTES, PAUSE_SECONDS, is_plainly_local
from tests.core.workspace.helpers import ANA, BO, weigh

HOME = "http://127.0.0.1:8501/"
LOCAL = {"Host": "localhost:8501", "Origin": "http://localhost:8501"}


@pytest.fixture
def opened(monkeypatch):
    """What the default browser was asked to open."""
    urls = []
    monkeypatch.setattr(recovery, "open_in_browser", urls.append)
    return urls


def printed_ticket(capsys):
    return re.search(rf"{HOME}\?recover=(\S+)", capsys.readouterr().out)[1]


@pytest.mark.parametrize(
    ("address", "headers", "expected"),
    [
        ("127.0.0.1", LOCAL, True),
        ("::1", {"host": "[::1]:8501"}, True),
        ("0.0.0.0", LOCAL, False),
        (None, LOCAL, False),
        ("127.0.0.1", {}, False),
        ("127.0.0.1", LOCAL | {"Host": "dorms.example"}, False),
        ("127.0.0.1", LOCAL | {"Host": "127.0.0.1.example"}, False),
        ("127.0.0.1", LOCAL | {"Host": "[oops"}, False),
        ("127.0.0.1", LOCAL | {"Origin": "https://dorms.example"}, False),
        ("127.0.0.1", LOCAL | {"Origin": "null"}, False),
        ("127.0.0.1", LOCAL | {"X-Forwarded-For": "127.0.0.1"}, False),
        ("127.0.0.1", LOCAL | {"Forwarded": "proto=https"}, False),
    ],
)
def test_what_is_plainly_local(address, headers, expected):
    assert is_plainly_local(address, headers) == expected


def test_the_link_lists_the_work_and_gives_it_once(tab, services, opened, capsys):
    weigh(tab, 7)
    assert services.recovery.has_work_besides(BO) and not services.recovery.has_work_besides(ANA)
    assert services.recovery.send_link(HOME)
    ticket = printed_ticket(capsys)
    assert services.recovery.listing(ticket) == {ANA: tab.entries()}
    assert services.recovery.listing("mistyped") is None and not services.recovery.take("mistyped", ANA)
    assert services.recovery.take(ticket, ANA)
    assert services.recovery.listing(ticket) is None and not services.recovery.take(ticket, ANA)


def test_the_browser_s_command_line_holds_no_secret(tab, services, opened, capsys):
    weigh(tab, 7)
    services.recovery.send_link(HOME)
    ticket = printed_ticket(capsys)
    page = Path(services.store.path.parent, "recover.html")
    assert opened == [page.as_uri()] and ticket in page.read_text("utf-8")
    assert os.name != "posix" or page.stat().st_mode & 0o077 == 0


def test_links_expire_and_cannot_be_sent_in_a_flood(tab, services, opened, clock, capsys):
    weigh(tab, 7)
    assert [services.recovery.send_link(HOME) for _ in range(3)] == [True, False, False]
    ticket = printed_ticket(capsys)
    clock.now += PAUSE_SECONDS
    assert services.recovery.send_link(HOME) and len(opened) == 2
    clock.now = LINK_MINUTES * 60
    assert services.recovery.listing(ticket) is None and not services.recovery.take(ticket, ANA)
