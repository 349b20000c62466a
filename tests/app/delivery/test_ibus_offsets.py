import pytest

from app.delivery.focus import Focus
from app.delivery.ibus.offsets import OffsetUnit

TEXT = "Gr😀ße an alle"


@pytest.mark.parametrize(
    "count", [len, lambda text: len(text.encode()), lambda text: len(text.encode("utf-16-le")) // 2]
)
def test_the_unit_is_learnt_from_a_commit_and_not_guessed_before(count):
    unit = OffsetUnit()

    def before(start, committed=""):
        return unit.placed(Focus(), TEXT, count(start), count(start), committed).before

    assert before("Gr") == "Gr"
    assert before("Gr😀ße an") is None
    assert before("Gr😀ße an", committed=" an") == "Gr😀ße an"
    assert before("Gr😀ße a") == "Gr😀ße a"
