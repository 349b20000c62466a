"""What is most worth teaching next, and whether a sample looks like a slip."""

from __future__ import annotations

from collections import Counter

from adaptation.engine.learner import Learner
from adaptation.reading import Reading, confidence_in
from recognizer.models.base import BaseModel, DefaultModel, Observation

TOP = 10
RECENT_ERRORS = 4
RIVALS = 3  # for each error; the paper asks for all ten, which would outlast the session
PLAUSIBLE = 0.1
ALIKE = 0.5  # the confidence in a character, from which a new sign may be taken for it
UNLIKELY, SURE = 0.003, 0.6  # a slip's confidence in the label asked for, and in another


def retraining_list(learner: Learner) -> list[str]:
    """Fu et al., "User Adaptive Handwriting Recognition by Self-Growing Probabilistic
    Decision-Based Neural Networks": a misread character, and the others among its top ten."""
    wanted: list[str] = []
    misread = [lesson for lesson in reversed(learner.lessons) if lesson.misread]
    for seen, lesson in learner.observed(misread[:RECENT_ERRORS]):
        top = [candidate.label for candidate in learner.reading(seen, count=TOP).candidates]
        rivals = dict.fromkeys(label for label in [lesson.shown, *top] if label != lesson.label)
        wanted += lesson.label, *list(rivals)[:RIVALS]
    return wanted


def most_useful(learner: Learner, count: int) -> list[str]:
    """Up to half from the retraining list; then untaught twins; then whatever is least taught."""
    taught = Counter(lesson.label for lesson in learner.lessons)
    twins = [label for label in learner.script.twins if not taught[label]]
    retraining = list(dict.fromkeys(retraining_list(learner)))[: count // 2]
    rest = sorted(learner.script.teaching_order(learner.base.labels), key=taught.__getitem__)
    return list(dict.fromkeys([*retraining, *twins, *rest]))[:count]


def looks_like_a_slip(reading: Reading, label: str) -> bool:
    """Whether ink that was asked for as `label` is clearly something else."""
    own = confidence_in(reading, label)
    twin = reading.text.casefold() == label.casefold()
    return own < UNLIKELY and reading.candidates[0].confidence > SURE and not twin


def passes_for(reading: Reading, label: str) -> bool:
    """Whether ink that was asked for as `label` may be all of it."""
    return reading.text.casefold() == label.casefold() or confidence_in(reading, label) >= PLAUSIBLE


def lookalike_of(base: BaseModel, seen: Observation, label: str) -> str | None:
    """The character that ink for a new label could be taken for, if there is one."""
    if label in base.labels or (isinstance(base, DefaultModel) and base.finds_strange(seen)):
        return None
    confidences = base.confidences(seen)
    best = base.labels[confidences.argmax()]
    either_case = confidences @ [other.casefold() == best.casefold() for other in base.labels]
    return best if either_case > ALIKE else None
