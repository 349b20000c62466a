"""What Windows does differently, as far as it can be shown elsewhere."""

import sqlite3
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from profiles import folder as module
from profiles.database import sqlite_uri
from profiles.folder import ProfileFolder
from recognizer.errors import OwnhandError


def test_a_share_or_a_drive_gives_a_uri_with_no_host(tmp_path):
    assert (
        sqlite_uri(PureWindowsPath(r"\\server\share\a b?.x")) == "file:////server/share/a%20b%3F.x"
    )
    assert sqlite_uri(PureWindowsPath(r"C:\me\a.x")) == "file:///C:/me/a.x"
    like_a_share = Path(f"/{tmp_path}/a#é.x")
    with closing(sqlite3.connect(sqlite_uri(like_a_share), uri=True)) as database:
        database.execute("CREATE TABLE t (x)")
    assert (tmp_path / "a#é.x").exists()


@pytest.mark.parametrize("refusals", [3, 1000])
def test_deleting_waits_for_a_file_that_is_briefly_open(monkeypatch, refusals):
    folder, unlink, left = ProfileFolder(), Path.unlink, iter(range(refusals))
    folder.open("Ada")

    def as_on_windows(path, missing_ok=False):
        if next(left, None) is not None:
            raise PermissionError
        unlink(path, missing_ok)

    monkeypatch.setattr(Path, "unlink", as_on_windows)
    monkeypatch.setattr(module, "REMOVAL_PAUSE", 0)
    if refusals < module.REMOVAL_TRIES:
        folder.delete("Ada")
        assert folder.names() == []
    else:
        with pytest.raises(OwnhandError, match="another program has it open"):
            folder.delete("Ada")
