import shutil
import subprocess
import sys

from adaptation.lesson import Kind, Lesson
from profiles.folder import ProfileFolder
from tests.corpus import ROOT
from tests.letters import letter

OPEN = "from profiles import ProfileStore; ProfileStore().open('Ada').reader()"


def test_the_cache_goes_stale_when_the_code_that_fills_it_changes(tmp_path):
    for package in "adaptation", "recognizer":
        shutil.copytree(ROOT / package, tmp_path / package)
    lessons = [Lesson(letter("H", seed), "H", "H", Kind.CONFIRMED) for seed in range(100)]
    cache = ProfileFolder().create("Ada", lessons).cache("latin", "pen")

    def after_opening():
        subprocess.run([sys.executable, "-c", OPEN], cwd=tmp_path, check=True)
        return cache.stat().st_ino, cache.read_bytes()

    first = after_opening()
    assert after_opening() == first
    source = tmp_path / "recognizer/features/trajectory.py"
    source.write_text(source.read_text().replace("PEN_UP_WEIGHT = 0.5", "PEN_UP_WEIGHT = 0.6"))
    assert after_opening()[1] != first[1]
