"""All that has been released. Add to these lists; never take from them."""

import inspect
import subprocess
import sys

import numpy as np
import pytest

from adaptation import Reader
from adaptation.adapter import Adapter
from adaptation.methods import _EVERY, ADAPTERS
from profiles import ProfileStore
from recognizer import Box, Ink
from tests.corpus import ROOT, write_jsonl
from tests.letters import hanzi, letter
from tests.line_ink import printed

FLAGS = {
    "": "--profile --version",
    "read": (
        "--profile --script --field --top --method --language --json --lines --no-dictionary "
        "--rotate"
    ),
    "teach": "--profile --script --encoding --lines",
    "convert": "--to --script --split --encoding --force",
    "evaluate": (
        "--protocol --method --script --unnoticed --mislabelled --relabelled --text --with "
        "--model --plot --encoding --seed --json --language --no-dictionary"
    ),
    "train": (
        "--dev --images --out --part --epochs --sessions --emphasis --seed --words --fonts "
        "--teacher"
    ),
    "clean": "--profile --out --review --mode --threshold --json",
    "install": "--remove",
    "doctor": "",
    "profile": "",
    "profile list": "",
    "profile create": "",
    "profile switch": "",
    "profile rename": "",
    "profile delete": "--yes -y",
    "profile export": "--force",
    "profile import": "--name",
}
METHODS = {
    "latin": (
        "personal oam knn hyperplane dtw spdnn none mlp+oam mlp+knn mlp+hyperplane mlp "
        "tdnn+oam tdnn+knn tdnn+hyperplane tdnn tdnn-fields+oam tdnn-fields+knn "
        "tdnn-fields+hyperplane tdnn-fields rbf hyperplane:1 hyperplane:2 hyperplane:3 "
        "hyperplane:4 hyperplane:polynomial dtw:Add dtw:AddAndLvq dtw:PLAdd dtw:PLAddAndLvq "
        "dtw:PLAddOrLvq dtw:OFAdd dtw:OFAddAndLvq dtw:IAP latin latin-image "
        "latin-image+personal latin+oam rbf+oam spdnn+none tdnn+hyperplane:3,polynomial "
        "dtw:AddAndLvq,IAP "
    ),
    "chinese": "personal oam none spdnn chinese spdnn+none spdnn+oam",
    "japanese": "personal oam none japanese",
}
CHOICES = {  # each is listed in the error for one that is unknown
    "evaluate --protocol": (
        "fields rounds shuffled prose change words strings accents symbols lines lines-learning "
        "real-letters boxed-symbols"
    ),
    "train FILE --part": (
        "latin combiner mlp tdnn tdnn-fields dtw patterns "
        "chinese latin-image spdnn spdnn-chinese rbf rewrites rewrites-chinese line english"
    ),
    "convert FILE --to": "jsonl inkml unipen zinnia svg",
    "convert FILE --split": "train dev test",
    "clean FILE --mode": "batch interactive bootstrap",
    "read FILE --field": "digits upper lower",
    "read FILE --language": "en de es fi fr pt sv it nl pl cs da nb tr ro hu ca",
    "read FILE --script": "latin chinese japanese",
}


@pytest.mark.parametrize("command", FLAGS)
def test_each_command_keeps_its_flags(ownhand, command):
    offered = ownhand(*command.split(), "--help").replace(",", " ").split()
    assert {"--help", *FLAGS[command].split()} <= set(offered)


@pytest.mark.parametrize("command", CHOICES)
def test_each_flag_keeps_its_choices(ownhand, command, tmp_path):
    file = write_jsonl(tmp_path / "ink", [("H", letter("H"))])
    words = (file if word == "FILE" else word for word in command.split())
    offered = ownhand(*words, "?", fails=True).partition("choose from ")[2].split(", ")
    assert set(CHOICES[command].split()) <= set(offered)


@pytest.mark.parametrize(
    ("script", "ink"), [("latin", letter("7")), ("chinese", hanzi("山")), ("japanese", hanzi("山"))]
)
def test_each_method_keeps_its_name(script, ink):
    for method in METHODS[script].split():
        assert len(Reader(script, method).read(ink).candidates) >= 10


def test_python_m_app_is_the_command():
    command = sys.executable, "-m", "app", "--version"
    assert subprocess.check_output(command, cwd=ROOT, text=True).startswith("ownhand ")


def test_each_call_keeps_its_arguments():
    reader, store = Reader(), ProfileStore()
    for call, names in {
        Ink: "strokes box",
        Box: "left top width height guides",
        Reader: "script method language",
        reader.read: "ink field",
        reader.read_word: "inks field",
        reader.read_line: "ink field before dictionary",
        reader.correct: "reading label",
        reader.confirm: "reading",
        store.open: "name",
        store.open("Ada").reader: "script method language",
    }.items():
        released, now = names.split(), list(inspect.signature(call).parameters.values())
        assert [parameter.name for parameter in now[: len(released)]] == released
        assert all(new.default is not new.empty for new in now[len(released) :])


def test_the_first_releases_example(capsys):
    box = Box(0, 0, 72, 100, guides=(42, 69))  # left, top, width, height; x-height line, baseline
    ink = Ink([[[18, 24], [54, 24]], [[36, 24], [36, 69]]], box=box)

    reader = Reader()
    reading = reader.read(ink)
    print(reading.text, [(c.label, round(c.confidence, 2)) for c in reading.candidates[:3]])
    reader.correct(reading, "⊤")
    assert reader.read(ink).text == "⊤"

    reader = ProfileStore().open("Ada").reader()  # the same, and every lesson is saved
    reader.confirm(reader.read(ink))
    assert capsys.readouterr().out.startswith("T [('T', ")
    assert (len(ink.strokes), ink.box, ProfileStore().open("Ada").name) == (2, box, "Ada")


def test_words_and_pausing():
    reader, inks = ProfileStore().open("Ada").reader(language="de"), list(map(letter, "Hello"))
    word = reader.read_word(inks, field=None)
    assert word.text == word.candidates[0].label == "".join(c.text for c in word.characters)
    reader.paused = True
    reader.correct(word, "Hxllo")
    assert reader.read_word(inks).text == "Hello"
    reader.paused = False
    reader.correct(word, "Hxllo")
    assert ProfileStore().open("Ada").reader().read_word(inks).text == "Hxllo"


def test_lines():
    reader, ink = ProfileStore().open("Ada").reader(), printed("the little cat")
    line = reader.read_line(ink)
    assert line.text == line.candidates[0].label == " ".join(word.text for word in line.words)
    assert 0 < line.words[2].candidates[0].confidence <= 1
    reader.confirm(line)
    reader.correct(line, "the Lille cat")
    reader.correct(line.words[2], "Cato")
    assert ProfileStore().open("Ada").reader().read_line(ink).text == "the Lille Cato"


def test_adding_a_method(monkeypatch):
    class Habit(Adapter):
        title = "Habit"

        def __init__(self, base, options=()):
            super().__init__(base)
            self.counts = np.ones(len(self.labels))

        def score(self, seen, field):
            return self.base.confidences(seen) * self.counts

        def learn(self, seen, lesson):
            if lesson.label in self.labels:
                self.counts[self.labels.index(lesson.label)] += 1

    monkeypatch.setitem(ADAPTERS, "habit", dict.fromkeys(_EVERY, Habit))
    for method in "habit", "mlp+habit":
        reader = ProfileStore().open(method).reader(method=method)
        first = reader.read(letter("O"))
        reader.confirm(first)
        assert reader.read(letter("O")).candidates[0].confidence > first.candidates[0].confidence
