"""A batch finds its files, and tells them apart, on every system."""

from pathlib import Path, PureWindowsPath

from countcert.commands.batch.plan import paths_apart, plan
from countcert.formula.models import BY_ITSELF
from countcert.formula.question import AS_IT_STANDS


def formulas(*paths):
    return [item.formula.name for item in plan(list(paths), None, AS_IT_STANDS, BY_ITSELF)]


def test_a_pattern_that_no_shell_has_expanded_stands_for_its_files(tmp_path):
    folder = tmp_path / "[old]"
    folder.mkdir()
    for name in "b.uvl", "a.uvl", "c.cnf":
        (folder / name).touch()
    assert formulas(folder / "*.uvl", folder / "?.cnf") == ["a.uvl", "b.uvl", "c.cnf"]
    assert formulas(folder / "*.xml") == ["*.xml"]  # It gets a row that says that it cannot be read.


def test_files_on_several_drives_start_with_their_drive():
    files = [PureWindowsPath(path) for path in ("C:/m/a.uvl", "D:/m/a.uvl", "//host/share/m/a.uvl")]
    assert [path.as_posix() for path in paths_apart(files)] == [
        "C/m/a.uvl",
        "D/m/a.uvl",
        "host_share/m/a.uvl",
    ]
    assert paths_apart([Path("/m/x/a.uvl"), Path("/m/y/a.uvl")]) == [Path("x/a.uvl"), Path("y/a.uvl")]
