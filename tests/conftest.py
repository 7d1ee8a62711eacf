import pytest

from core.solvers import plan, stages


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    """No test may touch the saved work of whoever runs it."""
    monkeypatch.setenv("DORMFAIR_DATA", str(tmp_path / "data"))


@pytest.fixture
def treat_as_large(monkeypatch):
    """Send tiny scenarios, which brute force can check, down the path for large ones."""
    monkeypatch.setattr(plan, "TINY", 0)
    monkeypatch.setattr(plan, "has_few_rosters", lambda scenario: False)
    monkeypatch.setattr(stages, "SMALL", 0)
    monkeypatch.setattr(stages, "LARGEST_MODEL", 0)
