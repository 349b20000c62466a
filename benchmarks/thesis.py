"""The experiments of Matić's thesis on base models: fields, rejection, emphasis and cleaning."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

from adaptation.evaluation import characters
from adaptation.evaluation.summary import Stage, summarise
from adaptation.evaluation.trials import Setup, reader_with
from app.qt.charts.chart import Chart
from app.qt.charts.evaluation import save_charts, start_without_a_screen
from benchmarks.tables import DOCS, corpus, halves, put_table

BASES = "latin", "tdnn", "tdnn-fields", "mlp"
EPOCHS = 10
REMOVED = 0.005, 0.02, 0.08


def _stages(base: str, samples=None) -> dict[str, Stage]:
    trials = characters.fields(samples or corpus("unipen-test"), Setup(partial(reader_with, base)))
    return {stage.name: stage for stage in summarise(list(trials))}


def neat_fields() -> None:
    """On writers who printed in boxes, as the thesis's did."""
    cases = [(base, n, half) for base in ("tdnn", "tdnn-fields") for n, half in enumerate(halves())]
    with ProcessPoolExecutor() as pool:
        results = pool.map(_stages, [base for base, _, _ in cases], [half for _, _, half in cases])
    rows = [["the thesis", "", "about 3", 6.9, 21.0, 12.9]]
    for (base, number, _), stages in zip(cases, results, strict=True):
        both = stages["all"].error, stages["all"].error_with_legal_confusions
        errors = [stages[name].error for name in ("digits", "upper", "lower")]
        half = ("design half", "held out")[number]
        rows.append([f"`{base}`, {half}", *errors, *(both if base == "tdnn" else ("", ""))])
    put_table(
        "neat fields", ["error %", "digits", "upper", "lower", "no field", "legal allowed"], rows
    )


def fields() -> None:
    with ProcessPoolExecutor() as pool:
        results = dict(zip(BASES, pool.map(_stages, BASES), strict=True))
    rows = [
        [
            f"`{base}`",
            *(stages[name].error for name in ("digits", "upper", "lower")),
            *(stages["lower"].error_by_rejection[share] for share in (3, 7)),
            *(
                (stages["all"].error, stages["all"].error_with_legal_confusions)
                if base in ("latin", "tdnn")
                else ("", "")
            ),
        ]
        for base, stages in results.items()
    ]
    rejected = "lower, 3% rejected", "7% rejected"
    put_table(
        "fields", ["base", "digits", "upper", "lower", *rejected, "all 94", "legal allowed"], rows
    )
    start_without_a_screen()
    chart = Chart("Lower-case error % against rejection", "% rejected", legend_at=(-10, 6))
    for base in "latin", "tdnn-fields":
        curve = results[base]["lower"].error_by_rejection
        chart.line(base, list(curve.values()), baseline=base != "latin", across=list(curve))
    save_charts(DOCS / "images/rejection.png", chart)


def emphasis() -> None:
    """Sections 4.5 and 4.6.3, on lower case: dumb cleaning by degrees, and emphasis."""
    import string

    import torch

    from recognizer.training.published import networks
    from recognizer.training.published.emphasis import guaranteed_risk, vc_dimension

    def fitted(patterns: networks.Patterns, reservoir=None) -> networks.Network:
        torch.manual_seed(0)
        network = networks.Network("tdnn", string.ascii_lowercase)
        return networks.fit(network, patterns, validation, EPOCHS, reservoir)

    def error(patterns: networks.Patterns, network: networks.Network) -> float:
        return float(patterns.judged_by(network)[1].float().mean())

    blank = networks.Network("tdnn", string.ascii_lowercase)
    patterns, validation = networks.split(corpus("unipen-train"), blank)
    dev = networks.Patterns.of([s for s in corpus("unipen-dev") if s.label.islower()], blank)
    h = vc_dimension(sum(weights.numel() for weights in blank.parameters()))
    order, rows = torch.arange(len(patterns)), []
    for share in 0, *REMOVED:
        m = round(share * len(patterns))
        kept = patterns[order[m:]]
        plain = fitted(kept)
        emphasised = fitted(kept, reservoir := networks.reservoir_of(kept))
        if not m:
            order = networks.least_predictable_first(reservoir)
        training = error(kept, plain)
        risk = guaranteed_risk(training, len(patterns), m, h)
        rows.append(
            [
                f"{share:.1%}",
                *(100 * e for e in (training, risk, error(dev, plain), error(dev, emphasised))),
            ]
        )
    put_table(
        "emphasis",
        ["removed", "training error", "guaranteed risk", "dev error", "with emphasis"],
        rows,
    )
