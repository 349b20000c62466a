"""The protocols themselves, with a reader that only keeps a log."""

from types import SimpleNamespace

from adaptation.evaluation import characters
from adaptation.evaluation.summary import cumulative_errors, summarise
from adaptation.evaluation.trials import Setup, Trial
from recognizer import Ink
from recognizer.writing.sample import Sample

SAMPLES = [
    Sample(Ink([[[ord(label), number]]]), label, "w")
    for label in "abcdefghij"
    for number in range(30)
]


class Parrot:
    """Knows only the very ink that it was taught."""

    def __init__(self):
        self.taught, self.confirmed = {}, 0

    def read(self, ink, field=None):
        return SimpleNamespace(
            ink=ink, text=self.taught.get(ink, "?"), candidates=[SimpleNamespace(confidence=1)]
        )

    def correct(self, reading, label):
        self.taught[reading.ink] = label

    def confirm(self, reading):
        self.confirmed += 1


def test_no_protocol_reads_what_it_has_taught():
    for protocol in characters.rounds, characters.shuffled, characters.prose:
        trials = list(protocol(SAMPLES, Setup(Parrot, text="a bad cabbage " * 50)))
        assert len(trials) >= 50
        assert all(trial.wrong for trial in trials)


def test_the_seed_alone_sets_the_order():
    def order(seed):
        return [trial.truth for trial in characters.rounds(SAMPLES, Setup(Parrot, seed))]

    assert order(0) == order(0) != order(1)


def test_slips_happen_at_their_rates():
    parrot = Parrot()
    list(characters.shuffled(SAMPLES, Setup(lambda: parrot, unnoticed=0.3, mislabelled=0.5)))
    wrong = sum(parrot.taught.get(s.ink, s.label) != s.label for s in SAMPLES)
    assert 65 < parrot.confirmed < 115
    assert 80 < wrong < 130


def test_the_summary():
    def trials(*texts):
        return [Trial(w, "s", "a", c) for w, text in zip("xy", texts, strict=True) for c in text]

    (stage,) = summarise(trials("aaob", "aaao"), trials("aaaa", "oooa"))
    assert (stage.error, stage.halves, stage.error_of_none) == (37.5, (50, 25), 37.5)
    assert (stage.writers_worse_than_none, stage.confusions[0]) == (1, ("a", "o", 2))
    assert cumulative_errors(trials("aaob", "aaao")) == [0, 0, 0.5, 1.5]
