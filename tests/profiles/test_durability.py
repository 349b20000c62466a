import os
import random
import sqlite3
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import replace

import numpy as np
import pytest

from adaptation.engine.learner import Learner
from adaptation.lesson import Kind, Lesson
from profiles import ProfileStore, schema
from profiles.folder import ProfileFolder
from profiles.transfer import export_profile, import_profile
from recognizer import Ink
from recognizer.writing.glyph import Glyph
from recognizer.writing.sample import Sample
from tests.corpus import ROOT, write_jsonl
from tests.letters import hanzi, letter
from tests.profiles.disks import full_disk, read_only


def lessons(count):
    labels = ["HTLA→"[n % 5] for n in range(count)]
    return [Lesson(letter(c, n), c, "H", Kind.CORRECTED) for n, c in enumerate(labels)]


def samples(count):
    return [Sample(x.ink, x.label) for x in lessons(count)]


@contextmanager
def opened(path):
    with closing(sqlite3.connect(path)) as database, database:
        yield database


@pytest.mark.parametrize(("trouble", "cause"), [(full_disk, "full"), (read_only, "read-only")])
def test_a_disk_that_takes_nothing_leaves_the_profile_whole(trouble, cause):
    profile = ProfileFolder().create("Ada", before := lessons(5))
    with trouble():
        reader = ProfileStore().open("Ada").reader()
        with pytest.raises(ValueError, match=cause):
            reader.correct(reader.read(letter("7")), "seven")
        assert reader.read(letter("7")).text == "7"
    assert profile.lessons() == before


def test_the_panel_holds_lessons_across_a_switch_until_it_can_save(open_panel, qtbot, monkeypatch):
    monkeypatch.setattr("app.qt.panel.window.RETRY_MS", 50)
    ProfileFolder().create("Bo")
    panel = open_panel("Ada")
    session = panel.window.session
    with full_disk():
        panel.write("H")
        panel.select(0)
        panel.editor.choose("Ħ")
        panel.write("H", start=2)
        assert panel.text == "Ħ Ħ"
        assert "held" in panel.window.notice.text()
        session.switch("Bo")
        assert not panel.window.close()
        panel.dialog().reject()
        assert ProfileFolder().get("Ada").lessons() == []
    qtbot.waitUntil(lambda: "now saved" in panel.window.notice.text(), timeout=60_000)
    assert [lesson.label for lesson in ProfileFolder().get("Ada").lessons()] == ["Ħ"]


def test_the_panel_and_two_teach_commands_share_a_profile(editor, tmp_path):
    file = write_jsonl(tmp_path / "ink", [(s.label, s.ink) for s in samples(150)])
    command = [sys.executable, "-m", "app", "teach", file, "--profile", "Writer"]
    teachers, own = [subprocess.Popen(command, cwd=ROOT) for _ in range(2)], []
    while any(teacher.poll() is None for teacher in teachers):
        own.append(Lesson(letter("7", len(own)), "7", "1", Kind.CORRECTED))
        editor.revise(own[-1:], ())
        with ThreadPoolExecutor(1) as pool:  # gives the others their turn at the lock
            pool.submit(editor.cell_reader.profile.lessons).result()
    assert [teacher.returncode for teacher in teachers] == [0, 0]
    stored = ProfileFolder().get("Writer").lessons()
    assert set(own) < set(stored)
    assert len(stored) == len(own) + 150


def test_a_teach_that_fails_half_way_changes_nothing(monkeypatch):
    profile = ProfileFolder().create("Ada", before := lessons(3))
    learner, to_row, calls = profile.learner(), schema.to_row, iter(range(60))
    monkeypatch.setattr(schema, "to_row", lambda x: to_row(x)[: 11 if next(calls) < 30 else 10])
    with pytest.raises(ValueError, match="cannot use"):
        learner.teach(samples(60))
    assert profile.lessons() == learner.lessons == before


def test_teaching_an_earlier_label_again_counts():
    profile = ProfileFolder().open("Ada")
    for label in "aba":
        profile.learner().teach([Sample(letter("H"), label)])
    assert profile.learner().read(letter("H")).text == "a"


DAMAGE = {
    "cut short": (lambda data: data[: len(data) * 3 // 4], 50),
    "no header": (lambda data: bytes(100) + data[100:], 100),
    "no first pages": (lambda data: bytes(5 * 4096) + data[5 * 4096 :], 90),
    "a page of noise": (lambda d: d[:40960] + random.Random(0).randbytes(4096) + d[45056:], 90),
    "one wrong digit": (lambda data: b"[0.0,0.0,73".join(data.rsplit(b"[0.0,0.0,72", 1)), 99),
    "empty": (lambda data: b"", 0),
    "all noise": (lambda data: random.Random(1).randbytes(len(data)), 0),
}


@pytest.mark.parametrize(("damage", "least"), DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_profile_is_set_aside_and_recovered(damage, least):
    path = ProfileFolder().create("Ada", before := lessons(100)).path
    path.write_bytes(damaged := damage(path.read_bytes()))
    with pytest.warns(UserWarning, match="'Ada' was damaged"):
        reader = ProfileStore().open("Ada").reader()
    reader.confirm(reader.read(letter("7")))
    (profile,), _ = ProfileFolder().scan()
    *recovered, _ = profile.lessons()
    assert len(recovered) >= least
    assert recovered == [lesson for lesson in before if lesson in recovered]
    assert [file.read_bytes() for file in path.parent.glob("damaged-*")] == [damaged]


def test_damage_that_cannot_be_set_aside_is_left_alone():
    path = ProfileFolder().create("Ada", lessons(20)).path
    path.write_bytes(damaged := path.read_bytes()[:-5000])
    with full_disk(), pytest.raises(ValueError, match="damaged, and is left as it is"):
        ProfileStore().open("Ada").reader()
    assert [file.read_bytes() for file in path.parent.glob("*.ownhand")] == [damaged]


def test_the_panel_says_what_it_recovered(open_panel):
    path = ProfileFolder().create("Ada", lessons(20)).path
    path.write_bytes(bytes(100) + path.read_bytes()[100:])
    assert "20 lessons were recovered" in open_panel().window.notice.text()


def test_a_newer_format_with_other_tables_is_refused_untouched():
    path = ProfileFolder().create("Ada", lessons(3)).path
    with opened(path) as database:
        database.executescript("DROP TABLE meta; PRAGMA user_version = 2")
    before = path.read_bytes()
    with pytest.raises(ValueError, match="newer Ownhand"):
        ProfileStore().open("Ada").reader()
    assert [file.read_bytes() for file in path.parent.glob("*.ownhand")] == [before]


def reading_and_replays(profile, monkeypatch, script="latin"):
    from adaptation.engine.replay import LessonReplay

    replayed, observed = [], LessonReplay.observed
    with monkeypatch.context() as patch:
        patch.setattr(
            LessonReplay, "observed", lambda s, own: replayed.extend(own) or observed(s, own)
        )
        learner = profile.learner(script)
    candidates = learner.read(letter("→", 999)).candidates[:3]
    return {c.label: round(c.confidence, 3) for c in candidates}, len(replayed)


@pytest.mark.parametrize("script", ["latin", "chinese"])
def test_the_cache_saves_the_replay_and_is_rebuilt_when_wrong(script, monkeypatch):
    taught = [replace(lesson, script=script) for lesson in lessons(120)]
    profile = ProfileFolder().create("Ada", taught)
    reading, replayed = reading_and_replays(profile, monkeypatch, script)
    assert replayed == 120
    assert reading_and_replays(profile, monkeypatch, script) == (reading, 0)
    cache = profile.cache(script, "pen")
    whole = cache.read_bytes()
    for damaged in b"", whole[:-99], whole[:5000] + bytes(range(99)) + whole[5099:]:
        cache.write_bytes(damaged)
        assert reading_and_replays(profile, monkeypatch, script) == (reading, 120)
    profile.record([taught[4].relabelled("x")], [taught[4].id])
    assert reading_and_replays(profile, monkeypatch, script)[1] == 120


def test_learning_goes_on_from_a_cache_as_from_the_lessons():
    profile = ProfileFolder().create("Ada", lessons(100))
    learners = [profile.learner(), profile.learner()]
    more = [replace(x, time=x.time + 1) for x in lessons(110)[100:]]
    for learner in learners:
        learner.revise(more)
        learner.revise((), [more[3].id])
    first, second = (learner.confidences(learner.observe([letter("A")])[0]) for learner in learners)
    assert np.allclose(first, second, atol=1e-6)


def test_a_new_base_model_keeps_every_lesson(tmp_path):
    import onnx

    import assets

    profile = ProfileFolder().create("Ada", taught := lessons(100))
    profile.learner()
    old = profile.cache("latin", "pen").read_bytes()
    model = onnx.load(assets.shipped_model("latin.onnx"))
    model.doc_string = "another"
    onnx.save(model, tmp_path / "latin.onnx")
    learner = Learner(journal=profile, model=tmp_path)
    assert learner.lessons == taught
    assert learner.read(letter("→", 999)).text == "→"
    assert profile.cache("latin", "pen").read_bytes() != old


def test_forgotten_ink_is_gone_from_every_file(home):
    rng = random.Random(0)
    marks = {f"{rng.randrange(10**8, 10**9)}.0": rng.randrange(2, 90) for _ in range(300)}
    inks = [Ink([[[float(mark), y] for y in range(count)]]) for mark, count in marks.items()]
    taught = [Lesson(ink, "l", "l", Kind.CORRECTED) for ink in inks]
    profile = ProfileFolder().create("Ada", taught)
    profile.learner()
    order = rng.sample(range(300), 200)
    for start in range(0, 200, 20):
        profile.record((), [taught[i].id for i in order[start : start + 20]])
    everything = b"".join(file.read_bytes() for file in home.rglob("*") if file.is_file())
    assert {i for i, mark in enumerate(marks) if mark.encode() not in everything} == set(order)
    assert not any(taught[i].id.encode("utf-32-le") in everything for i in order)


@pytest.mark.skipif(os.name != "posix", reason="file modes are POSIX's")
def test_files_are_private_and_go_with_their_profile(home, tmp_path):
    profile = ProfileFolder().create("Ada", lessons(100))
    profile.learner()
    export_profile(profile, tmp_path / "out")
    files = [home / "profiles", *(home / "profiles").iterdir(), tmp_path / "out"]
    assert {stat.S_IMODE(file.stat().st_mode) & 0o077 for file in files} == {0}
    ProfileFolder().delete("Ada")
    assert {file.suffix for file in (home / "profiles").iterdir()} == {".lock"}


def test_export_and_import_keep_everything(tmp_path):
    taught = [
        Lesson(Ink([[[0.1, 1 / 3, 5, 0.7]]]), "<b>", "é", Kind.CONFIRMED, "lower", "wörd", 5),
        Lesson(hanzi("中"), "中", "申", Kind.CORRECTED, script="chinese"),
        Lesson(Glyph([[0, 9], [255, 3]]), "7", "1", Kind.CORRECTED, "digits"),
    ]
    meta = {"name": "Ada", "method": "oam", "hand": "left", "unknown": "kept"}
    export_profile(ProfileFolder().create("Ada", taught, meta), tmp_path / "out")
    copy = import_profile(ProfileFolder(), tmp_path / "out")
    assert (copy.lessons(), copy.meta()) == (taught, meta | {"name": "Ada 2"})


@pytest.mark.parametrize(
    "change",
    [
        "CREATE TRIGGER t AFTER INSERT ON meta BEGIN DELETE FROM lessons; END",
        "ALTER TABLE lessons RENAME TO old; CREATE VIEW lessons AS SELECT * FROM old",
        "UPDATE lessons SET label = 'x' WHERE position = 2",
    ],
)
def test_an_altered_file_is_not_imported(change, tmp_path):
    export_profile(ProfileFolder().create("Ada", lessons(3)), path := tmp_path / "out")
    with opened(path) as database:
        database.executescript(change)
    before = path.read_bytes()
    with pytest.raises(ValueError, match=r"more than tables|damaged lesson"):
        import_profile(ProfileFolder(), path)
    assert (ProfileFolder().names(), path.read_bytes()) == (["Ada"], before)
