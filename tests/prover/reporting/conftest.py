import pytest

from countcert.reporting.request import Watcher


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Watcher, "may_fork", True)  # a new interpreter would double the cost of each report
