"""Notices words such as `qUiCk`, whose odd case comes from letters that differ only in size."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from recognizer.scripts.languages import ENGLISH, Language

TWINS = frozenset("cjkopsuvwxyzCJKOPSUVWXYZöÖüÜçÇčČćĆóÓøØśŚšŠşŞșȘúÚźŹżŻžŽ")
SHORTEST_WORD = 3
CAPITAL_MARGIN = 0.22  # in log size: a first letter so much larger than the odd ones is a capital


@dataclass(frozen=True)
class CaseRepair:
    """What to show in one box of a word whose case is odd."""

    label: str
    sure: bool  # or else it is marked


def _is_usual(word: str) -> bool:
    return word.isupper() or word[1:].islower()


def _repaired(word: str, sizes: Sequence[float], language: Language) -> str | None:
    """The word in a usual case, if only twins need to change for that."""
    odd = [i for i, c in enumerate(word) if i and c.isupper() and c in TWINS]
    stands_out = not odd or sizes[0] > median(sizes[i] for i in odd) + CAPITAL_MARGIN
    small = [language.capitalize(word), language.lower(word)][
        :: 1 if word[0].isupper() and stands_out else -1
    ]
    return next(
        (
            form
            for form in (*small, language.upper(word))
            if len(form) == len(word)
            and all(a == b or a in TWINS for a, b in zip(word, form, strict=True))
        ),
        None,
    )


def case_repairs(
    labels: Sequence[str],
    sizes: Sequence[float],
    is_listed: Callable[[str], bool],
    is_own: Callable[[str], bool],
    language: Language = ENGLISH,
) -> Iterator[tuple[int, CaseRepair]]:
    """By position, for each run of letters in an odd case, unless the writer has added that word.

    A listed word is put right. One odd letter may be meant, as in `iPhone`, so it is also marked.
    In any other word the odd letters are only marked.
    """
    text = "".join(label if len(label) == 1 else " " for label in labels)
    for run in re.finditer(rf"[^\W\d_]{{{SHORTEST_WORD},}}", text):
        word, start = run[0], run.start()
        if _is_usual(word) or is_own(word):
            continue
        form = _repaired(word, sizes[start : run.end()], language)
        if form is None:  # some odd letter has a shape of its own, so the case is probably meant
            odd = [i for i, c in enumerate(word) if i and c.isupper() and c in TWINS]
        else:
            odd = [i for i, c in enumerate(word) if c != form[i]]
        right = form if form and is_listed(word) else word
        for i in odd:
            yield start + i, CaseRepair(right[i], sure=right != word and len(odd) > 1)
