import pytest

from adaptation.engine.letter_case import case_repairs

LISTED = {"soon", "quick", "brown", "iphone", "mcdonald", "cook"}


def repaired(text, sizes=None, own=()):
    """The text, and the same with a ? for each letter that is marked."""
    letters, marks = list(text), list(text)
    listed, sizes = (lambda word: word.lower() in LISTED), sizes or [0] * len(text)
    for index, repair in case_repairs(letters[:], sizes, listed, own.__contains__):
        letters[index], marks[index] = repair.label, repair.label if repair.sure else "?"
    return "".join(letters), "".join(marks)


@pytest.mark.parametrize(
    ("text", "shown", "marks"),
    [
        ("SOOn", "soon", "soon"),
        ("qUiCk brOWn", "quick brown", "quick brown"),
        ("BRoWN", "BROWN", "BR?WN"),
        ("iPhone", "iphone", "i?hone"),
        ("blOrf", "blOrf", "bl?rf"),
        ("McDonald COOK Cook", "McDonald COOK Cook", "McDonald COOK Cook"),
    ],
)
def test_an_odd_case_is_put_right_or_else_marked(text, shown, marks):
    assert repaired(text) == (shown, marks)


def test_a_first_letter_that_stands_out_stays_a_capital():
    assert repaired("SOOn", [0.4, 0, 0, 0])[0] == "Soon"


def test_a_word_that_the_writer_added_keeps_its_case():
    assert repaired("iPhone", own=["iPhone"]) == ("iPhone", "iPhone")
