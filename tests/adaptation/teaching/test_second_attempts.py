from adaptation import Reader
from adaptation.teaching.second_attempts import meant_the_same
from recognizer import Ink
from tests.letters import BOX, letter


def test_a_first_attempt_counts_only_if_it_has_the_last_ones_shape_and_size():
    def counts(first):
        return meant_the_same(Reader().read(first), Reader().read(letter("→")), "→")

    smaller = Ink([(stroke - 45) * 0.6 + 45 for stroke in letter("→").strokes], BOX)
    assert list(map(counts, (letter("→", 1), smaller, letter("H")))) == [True, False, False]
