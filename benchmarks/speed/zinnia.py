"""The peer: Debian's zinnia-utils, with a Latin model trained here, and Tegaki's others."""

import random
import subprocess
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks.tables import corpus
from recognizer import Ink
from recognizer.formats.files import write_samples
from recognizer.writing.sample import Sample

WORK = Path("build/bench")
CHINESE_MODEL = Path("/usr/share/tegaki/models/zinnia/handwriting-zh_CN.model")
JAPANESE_MODEL = CHINESE_MODEL.with_name("handwriting-ja.model")
TRAIN_SAMPLES = 25_000


def written(name: str, samples: Sequence[Sample]) -> Path:
    """Each character fills Zinnia's box, as it expects."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{name}.sexp"
    write_samples(path, [replace(s, ink=Ink(s.ink.strokes), writer="") for s in samples], "zinnia")
    return path


def latin_model() -> Path:
    if not (model := WORK / "latin.model").exists():
        train = written("train", random.Random(0).sample(corpus("unipen-train"), TRAIN_SAMPLES))
        subprocess.run(["zinnia_learn", train, model], check=True, stdout=subprocess.DEVNULL)
    return model


def command(model: Path, ink: Path) -> list[str]:
    return ["zinnia", "-n", "10", "-m", str(model), str(ink)]


def best_ten(model: Path, samples: Sequence[Sample]) -> list[list[str]]:
    output = subprocess.check_output(command(model, written("asked", samples)), text=True)
    answers = output.split("Answer: ")[1:]
    return [[line.split()[0] for line in answer.splitlines()[1:]] for answer in answers]
