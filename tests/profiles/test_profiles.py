import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from profiles import ProfileStore
from profiles.folder import ProfileFolder
from tests.letters import letter

NAMES = ["José/李", "..", "ada", "Ada", "'; DROP TABLE lessons; --", "a?mode=ro#", "x" * 500, "CON"]


def teach(name, label):
    reader = ProfileStore().open(name).reader()
    reader.correct(reader.read(letter("H")), label)
    return reader


def reads(name):
    return ProfileStore().open(name).reader().read(letter("H")).text


def test_any_name_is_its_own_profile(home):
    for name in NAMES:
        teach(name, name)
    assert [reads(name) for name in NAMES] == NAMES
    assert sorted(ProfileFolder().names()) == sorted(NAMES)
    assert {p.parent for p in home.parent.rglob("*") if p.is_file()} == {home / "profiles"}


def test_a_lesson_is_whole_on_disk_when_the_call_returns():
    reader = teach("Ada", "→")
    reader.confirm(reader.read(letter("7"), field="digits"))
    stored = [
        (x.ink, x.label, x.shown, x.kind, x.field) for x in ProfileFolder().get("Ada").lessons()
    ]
    assert stored == [
        (letter("H"), "→", "H", "corrected", None),
        (letter("7"), "7", "7", "confirmed", "digits"),
    ]


def test_renaming_keeps_the_lessons_and_never_overwrites():
    reader, folder = teach("Ada", "1"), ProfileFolder()
    teach("Bo", "2")
    with pytest.raises(ValueError, match="already a profile named 'Bo'"):
        folder.rename("Ada", "Bo")
    folder.rename("Ada", "Cy")
    reader.confirm(reader.read(letter("T")))
    assert folder.names() == ["Bo", "Cy"]
    assert (reads("Cy"), reads("Bo"), len(folder.get("Cy").lessons())) == ("1", "2", 2)


def test_a_deleted_profile_stays_deleted():
    reader = teach("Ada", "1")
    ProfileFolder().delete("Ada")
    with pytest.raises(ValueError, match="has been deleted"):
        reader.confirm(reader.read(letter("T")))
    assert ProfileFolder().scan() == ([], [])


def test_opening_one_name_at_once_makes_one_profile():
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda _: ProfileStore().open("Ada"), range(6)))
    assert ProfileFolder().names() == ["Ada"]


def test_a_newer_format_is_refused_untouched():
    path = ProfileFolder().open("Ada").path
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 999")
    before = path.read_bytes()
    with pytest.raises(ValueError, match="newer Ownhand"):
        reads("Ada")
    assert path.read_bytes() == before


def test_a_damaged_file_is_reported_and_hides_no_other(home):
    teach("Ada", "1")
    (home / "profiles" / "broken.ownhand").write_bytes(b"nonsense" * 200)
    with pytest.warns(UserWarning, match="was damaged; 0 lessons"):
        assert ProfileFolder().names() == ["Ada", "Recovered broken"]


@pytest.mark.parametrize("name", ["", "  ", None, "a\0b"])
def test_an_unusable_name_is_refused(name):
    with pytest.raises(ValueError, match="name"):
        ProfileStore().open(name)
