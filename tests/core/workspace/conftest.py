import pytest

from core.workspace.services import Services
from core.workspace.store import Store
from core.workspace.workspace import Workspace
from tests.core.workspace.helpers import ANA, Clock, Disk


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def services(clock):
    server = Services(Store(), slots=1, clock=clock)
    yield server
    server.jobs.close()


@pytest.fixture
def tab(services):
    return Workspace(services, ANA)


@pytest.fixture
def disk(monkeypatch):
    return Disk(monkeypatch)
