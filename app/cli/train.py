"""`ownhand train`."""

from __future__ import annotations

import gc
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from app.cli.options import Seed
from recognizer.errors import OwnhandError


def train(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Labelled ink to fit.")],
    dev: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Other writers' ink, to calibrate confidences on."),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="For the model and the checkpoint.")
    ] = Path("checkpoints"),
    epochs: Annotated[int, typer.Option(min=1)] = 40,
    sessions: Annotated[
        int, typer.Option(min=0, help="Simulated sessions for the default method's combiner.")
    ] = 1200,
    seed: Seed = 0,
) -> None:
    """Train the base model. Run it again to go on after an interruption."""
    if missing := [name for name in ("torch", "onnx", "onnxscript") if not find_spec(name)]:
        raise OwnhandError(f"training needs {', '.join(missing)}: install Ownhand's 'train' extra")
    from rich.console import Console
    from rich.progress import Progress

    from adaptation.training.combiner import train_combiner
    from recognizer.formats.jsonl import read_samples
    from recognizer.training import latin
    from recognizer.training.loop import Recipe

    samples = [sample for file in files for sample in read_samples(file, labelled=True)]
    held_out = [sample for file in dev or () for sample in read_samples(file, labelled=True)]
    gc.freeze()  # or every collection would walk the whole corpus
    with Progress(console=Console(stderr=True)) as bar:
        task = bar.add_task("training", total=None)

        def report(step: int, total: int, loss: float) -> None:
            bar.update(task, completed=step, total=total, description=f"loss {loss:.3f}")

        latin.train(samples, held_out, Recipe(epochs, seed), out, report)
        if sessions:
            task = bar.add_task("combiner", total=sessions)
            train_combiner(samples, out, sessions, seed, lambda n: bar.update(task, completed=n))
    print(f"Wrote the model to {out}")
