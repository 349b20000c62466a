"""The two stages: a coarse classifier names the candidates, and their subnets compete."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recognizer.models.base import BaseModel, Observation, plain_observations
from recognizer.published.spdnn.subnets import Subnets
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array

CCT = slice(0, 16)
LIKELIEST = 0.05  # ours: the share of the coarse classes that name candidates; the paper asks one
ODDS_AT_THRESHOLD = 3.0  # so a rejected character is less than 75% confident, and shows as doubtful
OUTSIDE = 30.0  # log odds against a character that is not a candidate; it can still be chosen


@dataclass
class Stages:
    """The coarse classifier and the subnets."""

    coarse: Subnets  # one for each coarse class, on the CCT features
    members: NDArray[np.bool_]  # coarse classes × characters
    subnets: Subnets

    def candidates(self, x: Array) -> NDArray[np.bool_]:
        """For rows of patterns: the characters of the likeliest coarse classes."""
        count = math.ceil(LIKELIEST * len(self.members))
        likeliest = (-self.coarse.discriminants(x[:, CCT])).argsort(axis=1)[:, :count]
        return np.array([self.members[own].any(axis=0) for own in likeliest])

    def logits(self, x: Array) -> Array:
        """For rows of patterns. They rank as the discriminants do, with the candidates first."""
        phi, candidates = self.subnets.discriminants(x), self.candidates(x)
        among = np.where(candidates, phi, -np.inf)
        sharpness = np.log(ODDS_AT_THRESHOLD) / self.subnets.thresholds[among.argmax(axis=1), None]
        behind = (phi - among.max(axis=1, keepdims=True)) * sharpness
        return np.where(candidates, behind.clip(-OUTSIDE), -OUTSIDE - np.logaddexp(0, -behind / 9))


def save(path: Path, labels: Sequence[str], scale: Array, stages: Stages) -> None:
    tables = {f.name: getattr(stages.subnets, f.name) for f in fields(Subnets) if f.repr}
    tables |= {name: tables[name].astype(np.float16) for name in ("means", "precisions")}
    coarse = stages.coarse
    tables |= {"centres": coarse.means, "members": stages.members}
    tables |= {"centre_precisions": coarse.precisions, "centre_priors": coarse.priors}
    np.savez_compressed(path, labels=np.array(labels), scale=scale, **tables)


@cache
def _load(path: Path) -> tuple[tuple[str, ...], Array, Stages]:
    with np.load(path) as file:
        tables = {k: v.astype(np.float32) if v.dtype.kind == "f" else v for k, v in file.items()}
    labels, scale = tuple(tables.pop("labels").tolist()), tables.pop("scale")
    # The first release's files have bare centres, and one scale for each feature.
    centres = tables.pop("centres")
    coarse = Subnets.of_one_cluster(
        centres,
        tables.pop("centre_precisions", np.ones_like(centres)),
        tables.pop("centre_priors", np.ones_like(centres[:, 0])),
    )
    stages = Stages(coarse, tables.pop("members"), Subnets(**tables))
    return labels, np.diag(scale) if scale.ndim == 1 else scale, stages


class Spdnn(BaseModel):
    """The shipped network for Latin script, as a base model."""

    name, title = "spdnn", "Self-growing network"
    paper = "Fu et al."
    reads_glyphs = True

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        super().__init__(extra, folder)
        self.labels, self._scale, self.stages = _load(self._file(f"{self.name}.npz"))

    def _observe(self, batch: Sequence[Writing]) -> list[Observation]:
        from recognizer.published.spdnn.features import features, picture

        x = np.array([features(picture(writing)) for writing in batch]) @ self._scale
        return plain_observations(batch, self.stages.logits(x), x)


class ChineseSpdnn(Spdnn):
    """The shipped network for Chinese."""

    name = "spdnn-chinese"
