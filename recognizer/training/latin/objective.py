"""What the Latin networks minimise, whether they see the pen's path or a picture."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.scripts.alphabet import field_numbers
from recognizer.training.latin.batches import Batch, LatinBatches
from recognizer.training.latin.teacher import Teaching
from recognizer.training.loop import run_in_mixed_precision

LABEL_SMOOTHING = 0.004
FIELD_WEIGHT = 0.7
STYLE_WEIGHT = 0.25
STYLE_TEMPERATURE = 0.1
TEACHER_TEMPERATURE = 2.0
TEACHER_WEIGHTS = 2.5, 1.0, 2.0  # of its class scores, its shape and its style


def _unlike_teacher(teaching: Teaching, scores: Tensor, shape: Tensor, style: Tensor) -> Tensor:
    rows, theirs = torch.from_numpy(teaching.rows), torch.from_numpy(teaching.logits)
    ours, theirs = (
        (logits / TEACHER_TEMPERATURE).log_softmax(1)
        for logits in (scores[rows, : theirs.shape[1]], theirs)
    )
    gaps = (
        F.kl_div(ours, theirs, reduction="sum", log_target=True),
        len(rows) - (shape[rows] * torch.from_numpy(teaching.shapes)).sum(),
        len(rows) - (style[rows] * torch.from_numpy(teaching.styles)).sum(),
    )
    return torch.stack(gaps) @ torch.tensor(TEACHER_WEIGHTS)


class LatinLoss:
    """Cross-entropy on the class, and a term that draws one writer's style vectors together."""

    def __init__(self, batches: LatinBatches) -> None:
        self._log_prior = torch.from_numpy(batches.log_prior()).float()
        self._fields = torch.tensor(field_numbers(batches.labels))

    def __call__(self, network: nn.Module, batch: Batch) -> Tensor:
        log_prior, fields = self._log_prior, self._fields
        scores, shape, style = run_in_mixed_precision(network, torch.from_numpy(batch.inputs))
        classes, hands = torch.from_numpy(batch.classes), torch.from_numpy(batch.hands)

        # Letters compete with letters and symbols with symbols, since some of each look alike.
        letters = len(log_prior)
        latin = classes < letters
        loss = F.cross_entropy(
            scores[latin, :letters] + log_prior,
            classes[latin],
            label_smoothing=LABEL_SMOOTHING,
            reduction="sum",
        )
        # The character must also win within its own field.
        outside = fields[classes[latin], None] != fields
        within = (scores[latin, :letters] + log_prior).masked_fill(outside, -1e4)
        loss = loss + FIELD_WEIGHT * F.cross_entropy(within, classes[latin], reduction="sum")
        if batch.teaching:
            loss = loss + _unlike_teacher(batch.teaching, scores, shape, style)
        if not latin.all():
            symbols = scores[~latin, letters:], classes[~latin] - letters
            loss = loss + 0.5 * F.cross_entropy(*symbols, reduction="sum")

        # Adaptation in small: among the batch, find this writer's other sample of this character.
        itself = torch.eye(len(hands), dtype=torch.bool)
        likeness = (style @ style.T / STYLE_TEMPERATURE).masked_fill(itself, -1e4).log_softmax(1)
        partners = (hands[:, None] == hands) & ~itself
        found = likeness.masked_fill(~partners, -1e4).logsumexp(1)
        return loss / len(classes) - STYLE_WEIGHT * found.mean()
