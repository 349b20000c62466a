"""Gives a learner one synthetic lesson."""

from adaptation.lesson import Kind, Lesson
from tests.letters import letter


def teach(learner, written, label, seed=None):
    learner.revise([Lesson(letter(written, seed), label, "?", Kind.CORRECTED)])
