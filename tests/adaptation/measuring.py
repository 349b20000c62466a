"""Short runs of the evaluation protocols on real writers."""

from functools import partial

from adaptation.evaluation.protocols import PROTOCOLS
from adaptation.evaluation.summary import summarise
from adaptation.evaluation.trials import Setup, reader_with
from recognizer.writing.sample import by_writer
from tests.corpus import design_half


def some(name, count, fewest=1):
    """The samples of the first few writers in the design half."""
    writers = [own for own in by_writer(design_half(name)).values() if len(own) >= fewest]
    return [sample for own in writers[:count] for sample in own]


def errors(protocol, samples, method="personal", **options):
    trials = PROTOCOLS[protocol](samples, Setup(partial(reader_with, method), **options))
    return {stage.name: stage.error for stage in summarise(list(trials))}
