"""What the Latin networks minimise, whether they see the pen's path or a picture."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.scripts.alphabet import field_numbers
from recognizer.training.latin.batches import Batch, LatinBatches
from recognizer.training.loop import run_in_mixed_precision

LABEL_SMOOTHING = 0.02
POLISHING_SMOOTHING = 0.004
FIELD_WEIGHT = 0.7
STYLE_WEIGHT = 0.25
STYLE_TEMPERATURE = 0.1


class LatinLoss:
    """Cross-entropy on the class, and a term that draws one writer's style vectors together."""

    def __init__(self, batches: LatinBatches) -> None:
        self._log_prior = torch.from_numpy(batches.log_prior()).float()
        fields = torch.tensor(field_numbers(batches.labels))
        self._fields = fields if batches.polishing else None

    def __call__(self, network: nn.Module, batch: Batch) -> Tensor:
        log_prior, fields = self._log_prior, self._fields
        scores, _, style = run_in_mixed_precision(network, torch.from_numpy(batch.inputs))
        classes, hands = torch.from_numpy(batch.classes), torch.from_numpy(batch.hands)

        # Letters compete with letters and symbols with symbols, since some of each look alike.
        letters = len(log_prior)
        latin = classes < letters
        loss = F.cross_entropy(
            scores[latin, :letters] + log_prior,
            classes[latin],
            label_smoothing=LABEL_SMOOTHING if fields is None else POLISHING_SMOOTHING,
            reduction="sum",
        )
        if fields is not None:  # the character must also win within its own field
            outside = fields[classes[latin], None] != fields
            within = (scores[latin, :letters] + log_prior).masked_fill(outside, -1e4)
            loss = loss + FIELD_WEIGHT * F.cross_entropy(within, classes[latin], reduction="sum")
        if not latin.all():
            symbols = scores[~latin, letters:], classes[~latin] - letters
            loss = loss + 0.5 * F.cross_entropy(*symbols, reduction="sum")

        # Adaptation in small: among the batch, find this writer's other sample of this character.
        itself = torch.eye(len(hands), dtype=torch.bool)
        likeness = (style @ style.T / STYLE_TEMPERATURE).masked_fill(itself, -1e4).log_softmax(1)
        partners = (hands[:, None] == hands) & ~itself
        found = likeness.masked_fill(~partners, -1e4).logsumexp(1)
        return loss / len(classes) - STYLE_WEIGHT * found.mean()
