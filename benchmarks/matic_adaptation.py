"""Matić's thesis, section 5.6: hyperplanes for capitals and digits, with the field known."""

from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from adaptation.lesson import Kind, Lesson
from adaptation.methods.matic.hyperplane import OptimalHyperplanes
from adaptation.methods.none import NoAdaptation
from benchmarks.tables import corpus, halves, put_table
from recognizer.published.tdnn import FieldTdnn
from recognizer.writing.sample import by_label, by_writer

SYMBOLS = "+-*/()="  # the network has never seen them
LAST = 0.3  # of a writer's characters, over which the error after adaptation is taken
FEWEST, EACH = 250, 5  # characters of a UNIPEN writer; samples of a symbol that are borrowed


class WithSymbols(OptimalHyperplanes):
    """A symbol that has been taught may turn up in either field."""

    def allowed(self, field):
        return super().allowed(field) | np.isin(self.labels, list(SYMBOLS))


def _usable(samples):
    return [s for s in samples if s.label.isupper() or s.label.isdigit() or s.label in SYMBOLS]


def adaptation(hands) -> list[float]:
    """The network alone and the untaught planes, on capitals and digits; then all, after."""
    base, rng, wrong = FieldTdnn(), np.random.default_rng(0), defaultdict(list)
    network, untaught = NoAdaptation(base), OptimalHyperplanes(base)
    for own in hands:
        adapter, usable = WithSymbols(base), _usable(own)
        samples = [usable[i] for i in rng.permutation(len(usable))]
        for number, (s, seen) in enumerate(
            zip(samples, base.observe([s.ink for s in samples]), strict=True)
        ):
            field = "upper" if s.label.isupper() else "digits"
            for name, fixed in (("network", network), ("untaught", untaught))[
                : 2 * s.label.isalnum()
            ]:
                wrong[name].append(base.labels[fixed.reads_as(seen, field)] != s.label)
            read = adapter.labels[adapter.reads_as(seen, field)]
            adapter.learn(seen, Lesson(s.ink, s.label, read, Kind.CORRECTED, field))
            wrong["after"] += [read != s.label] * (number >= (1 - LAST) * len(samples))
    return [100 * float(np.mean(wrong[name])) for name in ("network", "untaught", "after")]


def run() -> None:
    design, held_out = (list(by_writer(half).values()) for half in halves())
    unipen = list(by_writer(corpus("unipen-test")).values())
    symbols = [
        [sample for c in SYMBOLS for sample in own[c][:EACH]]
        for own in map(by_label, unipen)
        if all(len(own.get(c, ())) > 1 for c in SYMBOLS)
    ]
    cases = {
        "design half": design,
        "held out": held_out,
        "both, with the seven symbols": [
            own + symbols[n % len(symbols)] for n, own in enumerate(design + held_out)
        ],
        "`unipen-test`, with its writers' own symbols": [
            own for own in unipen if len(_usable(own)) >= FEWEST and {*SYMBOLS} & {*by_label(own)}
        ],
    }
    with ProcessPoolExecutor() as pool:
        rows = [
            [name, *row]
            for name, row in zip(cases, pool.map(adaptation, cases.values()), strict=True)
        ]
    header = ["error %", "the network", "planes, untaught", "after adaptation"]
    put_table("matic adaptation", header, [["the thesis", "about 3", 3.0, 2.5], *rows])
