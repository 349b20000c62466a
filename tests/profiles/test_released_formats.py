"""Each released format's fixture, made from synthetic ink, must open whole for ever.

Never write a fixture again: add one for each new version.
"""

import shutil
from pathlib import Path

import pytest

from profiles import ProfileStore, schema
from profiles.folder import ProfileFolder
from profiles.transfer import import_profile
from recognizer import Box, Ink

FIXTURES = Path(__file__).parent / "formats"
ARROW = Ink(
    [[[14, 50, 0, 0.5], [58, 50, 90, 0.75]], [[46, 39], [58, 50], [46, 61]]],
    Box(0, 0, 72, 96, (45, 69)),
)


def test_the_current_version_has_a_fixture():
    assert (FIXTURES / f"{schema.VERSION}.ownhand").is_file()


@pytest.mark.parametrize("imported", [False, True])
def test_version_1_opens_whole(imported):
    folder = ProfileFolder()
    if imported:
        import_profile(folder, FIXTURES / "1.ownhand")
    else:
        folder.path.mkdir(parents=True)
        shutil.copy(FIXTURES / "1.ownhand", folder.path)
    profile = folder.get("Synthetic")
    lessons = profile.lessons()
    assert [(x.label, x.shown, x.kind, x.field, x.word, x.script, x.time) for x in lessons] == [
        ("→", "-", "corrected", None, None, "latin", 1.5),
        ("a", "a", "confirmed", "lower", "at", "latin", 2),
        ("中", "申", "corrected", None, None, "chinese", 3),
        ("7", "1", "corrected", "digits", None, "latin", 4),
    ]
    assert lessons[0].ink == ARROW
    assert lessons[3].ink.pixels.tolist() == [[255, 255, 255], [0, 0, 128], [0, 200, 0]]
    assert (profile.preferences().language, profile.preferences().hand) == ("de", "left")
    assert ProfileStore().open("Synthetic").reader().read(ARROW).text == "→"
