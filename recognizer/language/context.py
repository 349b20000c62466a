"""What the words before say about the next: which word it is, and how it is capitalised."""

from __future__ import annotations

import math
import re
from enum import Enum, auto
from typing import NamedTuple

from recognizer.language.trigrams import SENTENCE_START, UNKNOWN, Trigrams

TRIGRAM_WEIGHT = 0.9
TRIGRAM_DOUBT = 0.1  # the chance that a word has nothing to do with those before it
FORM_WEIGHT = 0.5
WORDS_BEFORE = 3

RUN = re.compile(r"[^\W_]+(?:['·][^\W_]+)*")


class Form(Enum):
    """Of a word; or, for the last two, of the place where there is none before."""

    SMALL = auto()
    TITLE = auto()
    CAPITALS = auto()
    NUMBER = auto()
    SENTENCE_END = auto()
    NOTHING = auto()


# How much likelier a form is after another than it is anywhere. Any other pair has 1.
FORM_LIFTS = {
    Form.NOTHING: {Form.SMALL: 0.75, Form.TITLE: 2.5, Form.CAPITALS: 3},
    Form.SENTENCE_END: {Form.SMALL: 0.3, Form.TITLE: 6, Form.CAPITALS: 3},
    Form.SMALL: {Form.SMALL: 1.05, Form.TITLE: 0.6, Form.CAPITALS: 0.4, Form.NUMBER: 0.7},
    Form.TITLE: {Form.SMALL: 0.75, Form.TITLE: 3},
    Form.CAPITALS: {Form.SMALL: 0.3, Form.CAPITALS: 40},
    Form.NUMBER: {Form.SMALL: 0.7, Form.NUMBER: 8},
}


class Context(NamedTuple):
    """The last two words, by their numbers in the trigram model, and the last one's form."""

    first: int = UNKNOWN
    second: int = UNKNOWN
    form: Form = Form.NOTHING


def _form(run: str) -> Form:
    if run[0].isdecimal():
        return Form.NUMBER
    if run.isupper() and len(run) > 1:
        return Form.CAPITALS
    return Form.TITLE if run[0].isupper() else Form.SMALL


class ContextModel:
    """With no `trigrams`, only the forms of words count."""

    def __init__(self, trigrams: Trigrams | None) -> None:
        self.trigrams = trigrams

    def _number(self, word: str) -> int:
        return self.trigrams.number(word) if self.trigrams else UNKNOWN

    def after(self, text: str) -> Context:
        context = Context()
        for word in text.rsplit(maxsplit=WORDS_BEFORE)[-WORDS_BEFORE:]:
            context = self.step(context, word)[1]
        return context

    def step(self, context: Context, word: str) -> tuple[float, Context]:
        """What `context` adds to the word's score, and the context after the word."""
        (first, second, form), score = context, 0.0
        for place, run in enumerate(RUN.findall(word)):
            number, own_form = self._number(run.lower()), _form(run)
            if self.trigrams and own_form is not Form.NUMBER:
                lift = math.exp(self.trigrams.log_lift(first, second, number))
                score += TRIGRAM_WEIGHT * math.log(TRIGRAM_DOUBT + (1 - TRIGRAM_DOUBT) * lift)
            first, second = second, number
            if len(run) == 1 and own_form is Form.TITLE:  # as I is, whatever stands around it
                form = Form.SMALL if form is not Form.CAPITALS else form
                continue
            if not place:
                score += FORM_WEIGHT * math.log(FORM_LIFTS[form].get(own_form, 1))
            form = own_form
        if word.rstrip("\"')").endswith((".", "!", "?")) and form is not Form.CAPITALS:
            return score, Context(UNKNOWN, self._number(SENTENCE_START), Form.SENTENCE_END)
        return score, Context(first if second != UNKNOWN else UNKNOWN, second, form)


def capital_odds(before: str) -> float:
    """How much likelier than usual a capital is, at the start of the word after this text.

    >>> capital_odds("It rained. ") > 1 > capital_odds("It rained ")
    True
    """
    ended = before.endswith("\n")
    lifts = FORM_LIFTS[Form.SENTENCE_END if ended else ContextModel(None).after(before).form]
    return lifts.get(Form.TITLE, 1) / lifts[Form.SMALL]
