import pytest

from core.solvers import solve as solving


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    """No test may touch the saved work of whoever runs it."""
    monkeypatch.setenv("DORMFAIR_DATA", str(tmp_path / "data"))


@pytest.fixture
def treat_as_large(monkeypatch):
    """Send tiny scenarios, which brute force can check, down the path for large ones."""
    monkeypatch.setattr(solving, "TINY", 0)
    monkeypatch.setattr(solving, "SMALL", 0)
    monkeypatch.setattr(solving, "LARGEST_MODEL", 0)
