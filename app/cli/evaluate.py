"""`ownhand evaluate`."""

from __future__ import annotations

import json
import os
import warnings
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.options import Encoding, Json, Method, Script, Seed
from recognizer.errors import OwnhandError, check_choice
from recognizer.scripts.languages import ENGLISH, language_named

if TYPE_CHECKING:
    from adaptation.evaluation.lines import LineSetup

STANDARD_SETS = ("unipen-test", "digilets-dev", "pendigits-test")
LINE_SETS = {
    "lines": ("unipen-words-test", "unipen-lines-test", "imadoc-dev"),
    "lines-learning": ("imadoc-dev", "unipen-lines-test"),
}


def _standard_files(protocol: str) -> list[Path]:
    kind = "words" if protocol in LINE_SETS else "symbols" if protocol == "real-letters" else "ink"
    folder = Path(os.environ.get("OWNHAND_DATA", "../shared/data")) / kind
    if not folder.is_dir():
        raise OwnhandError("name the labelled ink to measure, or set OWNHAND_DATA (docs/data.md)")
    chosen = {"fields": STANDARD_SETS, "shuffled": ("unipen-test",), "symbols": ("omniglot-test",)}
    chosen |= {"boxed-symbols": chosen["symbols"], "real-letters": ("detexify-symbols-dev",)}
    chosen |= LINE_SETS
    return [folder / f"{name}.jsonl.gz" for name in chosen.get(protocol, ("digilets-dev",))]


def _text(path: Path, encoding: str | None) -> str:
    from recognizer.formats.contents import errors_at
    from recognizer.formats.encoding import decoded
    from recognizer.formats.packing import file_bytes

    with errors_at(path):
        return decoded(file_bytes(path), encoding)


def _evaluate_lines(
    files: list[Path], protocol: str, setup: LineSetup, encoding: str | None, as_json: bool
) -> None:
    from adaptation.evaluation.line_scores import summarise_lines
    from adaptation.evaluation.lines import LINE_PROTOCOLS
    from app.cli.progress_bar import working
    from app.cli.tables import print_line_figures
    from recognizer.documents.line_samples import read_line_samples

    results = []
    for file in files:
        samples = read_line_samples(file, encoding, split="test")
        if not (trials := working(file.name, LINE_PROTOCOLS[protocol](samples, setup))):
            raise OwnhandError(f"{file}: no writer has the samples that '{protocol}' needs")
        figures = summarise_lines(trials)
        heading = {"file": file.name, "protocol": protocol, "seed": setup.seed}
        results.append({**heading, "stages": list(map(asdict, figures))})
        if not as_json:
            print_line_figures(f"{file.name}: %, protocol {protocol}", figures)
    if as_json:
        print(json.dumps(results, ensure_ascii=False))


def evaluate(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="Labelled ink; by default, from OWNHAND_DATA."),
    ] = None,
    protocol: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="fields, rounds, shuffled, prose, change, words, strings, accents, "
            "real-letters, symbols, boxed-symbols; lines or lines-learning.",
        ),
    ] = "fields",
    method: Method = None,
    script: Script = "latin",
    unnoticed: Annotated[
        float, typer.Option(min=0, max=1, help="The share of errors that are confirmed.")
    ] = 0,
    mislabelled: Annotated[
        float, typer.Option(min=0, max=1, help="The share of corrections with a wrong label.")
    ] = 0,
    relabelled: Annotated[
        float, typer.Option(min=0, max=1, help="The share of all samples with a random label.")
    ] = 0,
    text: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Text to write, for prose and words.")
    ] = None,
    second: Annotated[
        Path | None,
        typer.Option("--with", metavar="FILE", help="Latin ink for symbols; marks for accents."),
    ] = None,
    model: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="A model from 'ownhand train'.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Draw errors, and rejection.")
    ] = None,
    language: Annotated[
        str, typer.Option(metavar="L", help="Of the lines, for the two line protocols.")
    ] = ENGLISH.code,
    dictionary: Annotated[
        bool, typer.Option(help="Whether the two line protocols use the dictionary.")
    ] = True,
    encoding: Encoding = None,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Measure a method's error on labelled ink, beside no learning at all."""
    from adaptation.evaluation.lines import LineSetup
    from adaptation.evaluation.protocols import ANY_SCRIPT, OWN_BASELINE, PROTOCOLS
    from adaptation.evaluation.summary import cumulative_errors, summarise
    from adaptation.evaluation.trials import Setup, reader_with
    from adaptation.methods import DEFAULT_METHOD
    from app.cli.progress_bar import working
    from app.cli.tables import print_stages
    from recognizer.documents.samples import read_samples
    from recognizer.scripts.registry import script_named

    warnings.filterwarnings("ignore", ".*cannot learn new labels")  # the figures will show it
    check_choice(protocol, [*PROTOCOLS, *LINE_SETS], "protocol")
    if not (chosen := script_named(script)).has_languages and protocol not in ANY_SCRIPT:
        raise OwnhandError(f"the protocols for this script are {', '.join(ANY_SCRIPT)}")
    files = files or _standard_files(protocol)
    if protocol in LINE_SETS:
        if method or mislabelled or relabelled or text or second or plot:
            unused = "--method, --mislabelled, --relabelled, --text, --with or --plot"
            raise OwnhandError(f"the protocol '{protocol}' takes no {unused}")
        lines = LineSetup(language_named(language), dictionary, model, seed, unnoticed)
        _evaluate_lines(files, protocol, lines, encoding, as_json)
        return
    if language != ENGLISH.code or not dictionary:
        raise OwnhandError("--language and --no-dictionary are for the two line protocols")
    method = method or DEFAULT_METHOD
    if plot and len(files) > 1:
        raise OwnhandError("--plot draws one file at a time")
    setup = Setup(
        seed=seed,
        unnoticed=unnoticed,
        mislabelled=mislabelled,
        relabelled=relabelled,
        text=" ".join(_text(path, encoding) for path in text or ()),
        second=read_samples(second, True, encoding=encoding) if second else (),
    )
    results = []
    for file in files:
        samples, trials = read_samples(file, True, chosen, encoding, split="test"), {}
        for name in dict.fromkeys([method] if protocol in OWN_BASELINE else [method, "none"]):
            run = replace(setup, new_reader=partial(reader_with, name, model, script=script))
            trials[name] = working(f"{file.name}: {name}", PROTOCOLS[protocol](samples, run))
        if not trials[method]:
            raise OwnhandError(f"{file}: no writer has the samples that '{protocol}' needs")
        stages = summarise(trials[method], trials.get("none", ()) if method != "none" else ())
        curves = {name: cumulative_errors(own) for name, own in trials.items()}
        heading = {"file": file.name, "protocol": protocol, "method": method, "seed": seed}
        results.append({**heading, "stages": list(map(asdict, stages)), "cumulative": curves})
        if not as_json:
            print_stages(f"{file.name}: error %, protocol {protocol}, method {method}", stages)
        if plot:
            from app.qt.charts.evaluation import save_plot

            save_plot(plot, method, stages, curves)
    if as_json:
        print(json.dumps(results, ensure_ascii=False))
