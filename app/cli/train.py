"""`ownhand train`."""

from __future__ import annotations

import gc
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from app.cli.options import Seed
from recognizer.errors import OwnhandError, check_choice

PARTS = ["latin", "combiner", "mlp", "tdnn", "tdnn-fields", "dtw", "patterns"]
PARTS += ["chinese", "latin-image", "spdnn", "spdnn-chinese", "rbf"]
PARTS += ["rewrites", "rewrites-chinese", "line", "english", "hand-finder", "drawings"]
NEEDED = "torch", "onnx", "onnxscript", "skimage"
FONTS = Path("/usr/share/fonts")


def train(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Labelled ink to fit.")],
    dev: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Other writers' ink, to calibrate confidences on."),
    ] = None,
    images: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Images of digits, for latin-image, spdnn and rbf."),
    ] = None,
    words: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Labelled words, for latin, hand-finder and drawings."),
    ] = None,
    fonts: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FOLDER", help=f"Fonts, for chinese and hand-finder. By default, {FONTS}."
        ),
    ] = None,
    teacher: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="An earlier Latin model, for the new one to imitate."),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="For the model and the checkpoint.")
    ] = Path("checkpoints"),
    part: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help=f"{', '.join(PARTS)}. By default, latin and combiner."),
    ] = None,
    epochs: Annotated[int, typer.Option(min=1)] = 40,
    sessions: Annotated[int, typer.Option(min=2, help="Simulated, for the combiner.")] = 1500,
    emphasis: Annotated[
        bool, typer.Option("--emphasis", help="Show mlp and tdnn their hard patterns more often.")
    ] = False,
    seed: Seed = 0,
) -> None:
    """Train models. After an interruption, a network goes on from its last epoch."""
    parts, font_folders = part or PARTS[:2], fonts or [FONTS]
    for name in parts:
        check_choice(name, PARTS, "part")
    if missing := [name for name in NEEDED if not find_spec(name)]:
        raise OwnhandError(f"training needs {', '.join(missing)}: install Ownhand's 'train' extra")
    from rich.console import Console
    from rich.progress import Progress

    from adaptation.methods import PEN_NETWORKS
    from adaptation.methods.matic.training import train_patterns
    from adaptation.methods.personal.training.train import train_combiner
    from adaptation.methods.vuori.training import train_prototypes
    from recognizer.documents.line_samples import read_line_samples
    from recognizer.documents.samples import read_samples
    from recognizer.formats.bitmaps import read_bitmaps
    from recognizer.training import latin_image, rewrites
    from recognizer.training.chinese import train as chinese
    from recognizer.training.chinese.fonts import FACES, fonts_in
    from recognizer.training.drawings import train as drawings
    from recognizer.training.hand_finder import train as hand_finder
    from recognizer.training.latin import train as latin
    from recognizer.training.latin.teacher import Teacher
    from recognizer.training.latin.word_letters import letters_in
    from recognizer.training.line import english
    from recognizer.training.line import train as line
    from recognizer.training.loop import Recipe
    from recognizer.training.published import networks, rbf, spdnn

    needed = files if set(parts) - {"line", "english"} else []  # those read them in their own way
    samples = [sample for file in needed for sample in read_samples(file, True, split="train")]
    samples = [sample for sample in samples if not latin.is_greek(sample.label)]
    held_out = [sample for file in dev or () for sample in read_samples(file, True, split="dev")]
    pictures = [picture for file in images or () for picture in read_bitmaps(file)]
    lines = [x for file in words or () for x in read_line_samples(file, split="train")]
    inks = [x.ink for x in lines]
    gc.freeze()  # or every collection would walk the whole corpus
    out.mkdir(parents=True, exist_ok=True)
    with Progress(console=Console(stderr=True)) as bar:

        def report(step: int, total: int, loss: float) -> None:
            bar.update(task, completed=step, total=total, description=f"{name}: loss {loss:.3f}")

        def count(done: int) -> None:
            bar.update(task, completed=done, total=sessions)

        def train_all_patterns() -> None:
            for base in PEN_NETWORKS:
                if (out / f"{base.name}.onnx").exists():
                    train_patterns(base, samples, out, seed)

        def train_latin() -> None:
            letters = [*samples, *letters_in(lines)]
            gc.freeze()
            latin.train(
                letters, held_out, recipe, out, report, Teacher(teacher) if teacher else None
            )

        def train_chinese() -> None:
            found = fonts_in(font_folders)
            if lacking := [x.file for x in FACES if x not in [font.face for font in found]]:
                bar.console.print(f"Training without the fonts {', '.join(lacking)}", markup=False)
            chinese.train(samples, recipe, out, report, found)

        recipe = Recipe(epochs, seed)
        trainers: dict[str, Callable[[], object]] = {
            "latin": train_latin,
            "combiner": partial(train_combiner, samples, out, sessions, seed, count),
            "chinese": train_chinese,
            "latin-image": partial(latin_image.train, samples, pictures, recipe, out, report),
            "hand-finder": partial(
                hand_finder.train, samples, inks, font_folders, recipe, out, report
            ),
            "drawings": partial(drawings.train, samples, lines, recipe, out, report),
            "rbf": partial(rbf.train, pictures, seed, out),
            "dtw": partial(train_prototypes, samples, out, seed),
            "line": partial(line.train, files, epochs, seed, out, report),
            "english": partial(english.train, files, out),
            "patterns": train_all_patterns,
            "rewrites": partial(rewrites.train_latin, samples, out, seed),
            "rewrites-chinese": partial(rewrites.train_chinese, samples, out, seed),
        }
        for name in "spdnn", "spdnn-chinese":
            trainers[name] = partial(spdnn.train, name, samples, pictures, seed, out, report)
        for name in networks.MODELS:
            trainers[name] = partial(
                networks.train, name, samples, epochs, seed, emphasis, out, report
            )

        for name in (name for name in PARTS if name in parts):
            task = bar.add_task(name, total=None)
            trainers[name]()
            bar.update(task, completed=1, total=1)
    print(f"Wrote {', '.join(parts)} to {out}")
