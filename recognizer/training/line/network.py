"""The line network: convolutions along the path, then bidirectional LSTMs, trained by CTC."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from recognizer.features.line import FRAME_POINTS, PATCH_FEATURES, PATH_FEATURES, POINT_FEATURES
from recognizer.models.line.layers import POINT_STRIDE, POINT_WINDOW, point_windows
from recognizer.models.line.tokens import TOKENS

POINT_CHANNELS = 48
WIDTH, CONVOLUTIONS = 160, 2
MEMORY, RECURRENCES = 112, 3
DROPOUT = 0.08


def _neighbours(x: Tensor) -> Tensor:
    """Each frame between the one before and the one after."""
    padded = functional.pad(x, (0, 0, 0, 0, 1, 1))
    return torch.cat([padded[:-2], x, padded[2:]], dim=2)


class LineNetwork(nn.Module):
    """From frames (time, sample, feature) to the logits of `TOKENS`.

    Every layer after the first two reads through a layer norm. The scales and biases of those
    norms are what a writer's lessons tune.
    """

    def __init__(self) -> None:
        super().__init__()
        self.points = nn.Linear(POINT_WINDOW * POINT_FEATURES, POINT_CHANNELS)
        self.merge = nn.Linear(
            FRAME_POINTS // POINT_STRIDE * POINT_CHANNELS + PATCH_FEATURES, WIDTH
        )
        self.convolutions = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in range(CONVOLUTIONS))
        inputs = [WIDTH] + [2 * MEMORY] * (RECURRENCES - 1)
        self.recurrences = nn.ModuleList(nn.LSTM(n, MEMORY, bidirectional=True) for n in inputs)
        sizes = [WIDTH] * CONVOLUTIONS + inputs + [2 * MEMORY]
        self.norms = nn.ModuleList(nn.LayerNorm(size) for size in sizes)
        self.output = nn.Linear(2 * MEMORY, len(TOKENS))
        with torch.no_grad():
            self.output.bias[0] = 4  # most frames are blank

    def _dropped(self, x: Tensor) -> Tensor:
        """The same channels are dropped all along a line."""
        return x * functional.dropout(torch.ones_like(x[:1]), DROPOUT) if self.training else x

    def forward(self, frames: Tensor) -> Tensor:
        windows = _neighbours(frames[..., :PATH_FEATURES])[..., torch.from_numpy(point_windows())]
        points = self.points(windows).relu().flatten(2)
        x = self.merge(torch.cat([points, frames[..., PATH_FEATURES:]], dim=2)).relu()
        norms = iter(self.norms)
        for convolution in self.convolutions:
            x = x + convolution(_neighbours(next(norms)(x))).relu()
        for number, recurrence in enumerate(self.recurrences):
            remembered = recurrence(self._dropped(next(norms)(x)))[0]
            x = x + remembered if number else remembered
        return self.output(self._dropped(next(norms)(x)))
