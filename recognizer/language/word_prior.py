"""The chance of each next token of a word, where a word is all that stands between two spaces.

A word is runs of letters and digits, with punctuation around and between them. A run is explained
as a listed word, one of the writer's own, an unlisted word spelt like the language's, or a code or
number. A `Prefix` holds how far it believes each explanation, so none is ever ruled out.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from recognizer.language.vocabulary import END, Vocabulary, folded, word_knowledge
from recognizer.language.word_kinds import word_kinds
from recognizer.models.line.tokens import MARKS, TOKENS, UNREAD, to_tokens
from recognizer.scripts.languages import Language

WEIGHT = 0.68  # the exponent on the language's evidence, against the ink's
TOKEN_BONUS = 4.6  # offsets the cost of each further token

LISTED, SPELT, CODE = 0.93, 0.02, 0.05
LOWER, UPPER, DIGIT, OPENING, CLOSING = range(5)  # kinds of token; the last two are punctuation
# In a code, after each kind: the chance of a small letter, a capital, a digit, and the run's end.
CODE_STEPS = {
    LOWER: (0.5, 0.08, 0.17, 0.25),
    UPPER: (0.1, 0.45, 0.2, 0.25),
    DIGIT: (0.03, 0.03, 0.59, 0.35),
    OPENING: (0.08, 0.17, 0.75, 0),
}
# With no dictionary, every run is a code.
FREE_STEPS = {
    LOWER: (0.77, 0.015, 0.015, 0.2),
    UPPER: (0.4, 0.35, 0.05, 0.2),
    DIGIT: (0.03, 0.03, 0.59, 0.35),
    OPENING: (0.65, 0.23, 0.12, 0),
}
KIND_SIZES = 26, 26, 10
START, AFTER_CAPITAL, IN_SMALL, IN_CAPITALS = range(4)  # what a run's case has been
STRAY_CAPITAL, STRAY_SMALL = 0.001, 0.01
UNLISTED_CAPITAL = 0.5  # an unlisted word is often a name
ALWAYS_CAPITAL = 0.97  # for the words that a language capitalises
MARK_IN_CODE = 0.002

# The chance of punctuation, by what it follows.
AT_START = {'"(': 8e-3, "'$-¿¡": 3e-3, "[#@<&+=*/€£{": 1e-3}
AFTER_LETTER = {".,": 5e-2, "-": 8e-3, "!?:;)\"'": 4e-3, "@/_(]": 1e-3}
AFTER_DIGIT = {".,": 8e-2, "-/:%": 3e-2, ")": 1e-2, "+*=;€'\"]@": 3e-3}
AFTER_PUNCTUATION = {'.,"': 2e-2, "-)/'!?;:=": 6e-3}
RARE_PUNCTUATION = 4e-4
AFTER_RUN_ENDS = {LOWER: 0.85, UPPER: 0.85, DIGIT: 0.65}  # the chance that the word ends too
# After punctuation, the chance that a run begins. The word mostly ends otherwise.
OPENS_RUN, JOINS_RUNS, JOINS_DIGITS = 0.7, 0.04, 0.5
DIGIT_AFTER_WORD = 0.01
DOT_IN_ADDRESS = 0.7  # the chance of a dot after a part of an address, and of another part after it
JOINERS = "-'@/_(·"
UNREAD_WORD, UNREAD_PART = 2e-3, 1e-6


def _by_token(groups: Mapping[str, float]) -> dict[str, float]:
    return {token: chance for tokens, chance in groups.items() for token in tokens}


_PUNCTUATION: dict[int | None, dict[str, float]] = {
    None: _by_token(AT_START) | {UNREAD: UNREAD_WORD},
    **dict.fromkeys((LOWER, UPPER), _by_token(AFTER_LETTER) | {UNREAD: UNREAD_PART}),
    DIGIT: _by_token(AFTER_DIGIT) | {UNREAD: UNREAD_PART},
    **dict.fromkeys((OPENING, CLOSING), _by_token(AFTER_PUNCTUATION) | {UNREAD: UNREAD_PART}),
}
_KINDS = {
    token: LOWER if token.islower() else UPPER if token.isupper() else DIGIT
    for token in TOKENS
    if token.isalnum()
}


class WordPrior:
    """All that is known of words before the ink is seen.

    `own_words` are the writer's, with their frequencies. Without the `dictionary`, neither they
    nor the language's words and spelling count.
    """

    def __init__(
        self, language: Language, own_words: Mapping[str, float], dictionary: bool = True
    ) -> None:
        self.language, self.dictionary = language, dictionary
        self.listed, self.spelling = word_knowledge(language)
        self.folded = {token: folded(token, language) for token in TOKENS}
        self.own = Vocabulary({to_tokens(word): share for word, share in own_words.items()})
        letters = {*language.extra_labels, *"".join(own_words)}
        self.letters = {to_tokens(letter) for letter in letters if not letter.isascii()}
        self.shares = (LISTED, self.own.everything[2], SPELT, CODE) if dictionary else (0, 0, 0, 1)
        self.amount_shares = (0.04, 0, 0.01, 0.95) if dictionary else self.shares  # as after $
        self.code_steps = CODE_STEPS if dictionary else FREE_STEPS
        self._capitalised = re.compile(language.capitalised or "$^")  # two together have none
        self._word_kinds = word_kinds(language)
        small, title, capitals, _ = language.cases
        self.capital_chances = (
            1 - small,
            capitals / (title + capitals),
            STRAY_CAPITAL,
            1 - STRAY_SMALL,
        )

    def case_lift(self, key: str, run: str) -> float:
        """How much likelier the listed word `key` is as `run` than its case alone suggests."""
        capital = run[0].isupper()
        if self._capitalised.fullmatch(key):
            return ALWAYS_CAPITAL / self.capital_chances[START] if capital else 1 - ALWAYS_CAPITAL
        if not self._word_kinds or run.isupper():
            return 1
        return self._word_kinds.lifts(key)[capital]


class Prefix:
    """The beginning of a word. `factor` is the weighted chance of its last token."""

    __slots__ = (
        "_children",
        "_ending",
        "_kind",
        "_prior",
        "beliefs",
        "case",
        "code_kind",
        "factor",
        "history",
        "key",
        "last",
        "listed",
        "opens",
        "own",
        "rival",
        "run",
        "text",
    )  # fmt: skip

    def __init__(self, prior: WordPrior, text: str = "", kind: int | None = None) -> None:
        """One that stands before a run; `extended` makes the others."""
        self.text, self.last, self.factor = text, text[-1:], 1.0
        self._prior, self._kind = prior, kind
        self._children: dict[str, Prefix] = {}
        self.run = self.key = ""  # the run so far, and the same as it would be listed
        self.beliefs: tuple[float, float, float, float] = prior.shares
        self.listed, self.own = prior.listed.everything, prior.own.everything
        self.case, self.history, self.code_kind = START, 0, OPENING
        self.opens = 1.0  # the chance that a run begins here
        self._ending: float | None = None
        self.rival: Prefix | None = None  # after an apostrophe in a listed word: as punctuation

    def extended(self, token: str) -> Prefix:
        if (child := self._children.get(token)) is None:
            chance, child = self.step(token)
            child.factor = chance**WEIGHT * TOKEN_BONUS
            self._children[token] = child
        return child

    def end_factor(self) -> float:
        """The weighted chance that the word ends here."""
        return self.word_ends() ** WEIGHT

    def word_ends(self) -> float:
        if self.rival:
            return self.rival.word_ends() * self.opens
        if self.run:
            return self._run_ends() * AFTER_RUN_ENDS[self.code_kind]
        return 1 - self.opens if self.text else 1

    def _run_ends(self) -> float:
        if self._ending is None:
            prior, (listed, own, spelt, code) = self._prior, self.beliefs
            if listed:
                listed *= prior.listed.frequency(self.listed, self.key) / self.listed[2]
            if listed:
                listed *= prior.case_lift(self.key, self.run)
            if own:
                own *= prior.own.frequency(self.own, self.run) / self.own[2]
            spelt *= prior.spelling.step(self.history, END)[0]
            self._ending = listed + own + spelt + code * prior.code_steps[self.code_kind][3]
        return self._ending

    def step(self, token: str) -> tuple[float, Prefix]:
        """The token's chance, and the prefix that it makes."""
        in_run = token in _KINDS or token in MARKS
        if self.rival:
            chance, child = self.rival.step(token)
            options = [(chance * self.opens, child), *([self._continued(token)] * in_run)]
            return max(options, key=lambda option: option[0])
        if in_run:
            chance, child = self._continued(token)
            return (chance if self.run else chance * self.opens), child
        chance, child = self._punctuated(token)
        if token in "'·" and self.run:
            inside, within = self._continued(token)
            if inside:
                within.rival, within.opens = child, chance / (chance + inside)
                within.beliefs = (1 - within.opens, 0, 0, 0)
                return chance + inside, within
        return chance, child

    def _punctuated(self, token: str) -> tuple[float, Prefix]:
        opening = self._kind in (None, OPENING) and token != UNREAD
        child = Prefix(self._prior, self.text + token, OPENING if opening else CLOSING)
        child.opens = OPENS_RUN if opening or token in JOINERS else JOINS_RUNS
        if self._kind == DIGIT and token in ".,:/-":
            child.opens, child.beliefs = JOINS_DIGITS, self._prior.amount_shares
        elif token in "$€£#":
            child.beliefs = self._prior.amount_shares
        elif token == UNREAD:
            child.opens = UNREAD_PART
        chance = _PUNCTUATION[self._kind].get(token, RARE_PUNCTUATION)
        if token == "." and ("@" in self.text or self.text.startswith(("www", "http"))):
            child.opens = chance = DOT_IN_ADDRESS
        return (chance * self._run_ends() if self.run else chance), child

    def _continued(self, token: str) -> tuple[float, Prefix]:
        prior, kind = self._prior, _KINDS.get(token)
        child = Prefix(prior, self.text + token, self._kind if kind is None else kind)
        child.run, child.key = self.run + token, self.key + prior.folded[token]
        child.case, child.code_kind = self.case, self.code_kind if kind is None else kind
        listed, own, spelt, code = self.beliefs
        if kind is not None:
            code *= prior.code_steps[self.code_kind][kind] / KIND_SIZES[kind]
        elif token in "'·":
            own = spelt = code = 0
        elif self.last + token in prior.letters:
            code *= MARK_IN_CODE
        else:
            return 0, child
        if kind == DIGIT:
            if self.run and (listed or spelt):  # as in "oyster49"
                code += self._run_ends() * DIGIT_AFTER_WORD / KIND_SIZES[DIGIT]
            listed = spelt = 0
        elif kind is not None:
            capital = prior.capital_chances[self.case]
            in_case = capital if kind == UPPER else 1 - capital
            listed *= in_case
            if self.case == START:
                in_case = UNLISTED_CAPITAL if kind == UPPER else 1 - UNLISTED_CAPITAL
            spelt *= in_case
            after_capital = AFTER_CAPITAL if self.case in (START, IN_SMALL) else IN_CAPITALS
            child.case = after_capital if kind == UPPER else IN_SMALL
        if listed:
            child.listed = prior.listed.narrowed(self.listed, child.key)
            listed *= child.listed[2] / self.listed[2]
        if own:
            child.own = prior.own.narrowed(self.own, child.run)
            own *= child.own[2] / self.own[2]
        if spelt:
            child.history = self.history
            for part in prior.folded[token]:
                chance, child.history = prior.spelling.step(child.history, part)
                spelt *= chance
        if total := listed + own + spelt + code:
            child.beliefs = listed / total, own / total, spelt / total, code / total
        return total, child
