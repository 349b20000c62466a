"""The Latin network: one stack follows the pen in time, and one looks at the finished picture."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.features.trajectory import POINTS
from recognizer.models.latin import COSINE_SCALE, SHAPE_SIZE, STYLE_SIZE

GRID = 16
HIDDEN = 288
BLIND_RATE = 0.08  # how often training hides the time stack, so that the picture alone can read


def _stack(channels: int, layers: list[tuple[int, int, int]], flat: bool) -> nn.Sequential:
    """Convolutions given as (channels, kernel, stride). A flat stack runs along one axis."""
    modules: list[nn.Module] = []
    for out, kernel, stride in layers:
        size = (1, kernel) if flat else (kernel, kernel)
        steps = (1, stride) if flat else (stride, stride)
        padding = (size[0] // 2, size[1] // 2)
        convolution = nn.Conv2d(channels, out, size, steps, padding, bias=False)
        modules += convolution, nn.BatchNorm2d(out), nn.ReLU(inplace=True)
        channels = out
    return nn.Sequential(*modules, nn.Flatten())


class LatinNetwork(nn.Module):
    """Maps trajectories to class scores and to two unit vectors.

    `shape` is what the classifier sees: alike for one character, whoever wrote it. `style` is
    alike only for one character in one hand, which is what adaptation compares.
    """

    centres: Tensor

    def __init__(self, classes: int) -> None:
        super().__init__()
        time = [
            (48, 5, 1),
            (96, 5, 2),
            (96, 3, 1),
            (128, 3, 2),
            (128, 3, 1),
            (160, 3, 2),
            (96, 3, 1),
        ]
        picture = [(32, 3, 1), (64, 3, 2), (64, 3, 1), (96, 3, 2), (64, 3, 1)]
        self.time = _stack(8, time, flat=True)
        self.picture = _stack(5, picture, flat=False)
        joined = 96 * POINTS // 8 + 64 * (GRID // 4) ** 2
        self.hidden = nn.Sequential(
            nn.Linear(joined, HIDDEN, bias=False), nn.BatchNorm1d(HIDDEN), nn.ReLU()
        )
        self.shape = nn.Linear(HIDDEN, SHAPE_SIZE)
        self.style = nn.Linear(HIDDEN, STYLE_SIZE)
        self.prototypes = nn.Parameter(torch.randn(classes, SHAPE_SIZE) * 0.1)
        self.register_buffer("centres", torch.linspace(-0.54, 0.54, GRID))

    def views(self, trajectory: Tensor) -> tuple[Tensor, Tensor]:
        """The two stacks' inputs: local features along the path, and maps of orientation."""
        x, y, up = trajectory.unbind(2)
        dx, dy = _after(x) - _before(x), _after(y) - _before(y)
        length = torch.sqrt(dx * dx + dy * dy + 1e-5)
        cos, sin = dx / length, dy / length
        turn_cos = _before(cos) * _after(cos) + _before(sin) * _after(sin)
        turn_sin = _before(cos) * _after(sin) - _before(sin) * _after(cos)
        time = torch.stack([2 * x, 2 * y, up, cos, sin, turn_cos, turn_sin, 6 * length], 1)

        # Doubled angles make a line the same whichever way it was drawn.
        axial, diagonal = cos * cos - sin * sin, 2 * cos * sin
        oriented = torch.stack([axial, -axial, diagonal, -diagonal], 1).relu() * length[:, None]
        dots = (0.03 - length).relu()[:, None] + 0.25 * length[:, None]
        weights = torch.cat([oriented, dots], 1) * (8 * (1 - up))[:, None]
        rows = _blur(y[:, None, :] - self.centres[:, None])
        columns = _blur(x[:, :, None] - self.centres)
        maps = (weights[:, :, None] * rows[:, None]).flatten(1, 2) @ columns
        return time[:, :, None], torch.tanh(maps).unflatten(1, (5, GRID))

    def forward(self, trajectory: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        with torch.autocast("cpu", enabled=False):
            time, picture = self.views(trajectory)
        if self.training:
            time = time.contiguous(memory_format=torch.channels_last)
            picture = picture.contiguous(memory_format=torch.channels_last)
        time, picture = self.time(time), self.picture(picture)
        if self.training:
            time = time * (torch.rand(len(time), 1) > BLIND_RATE)
        hidden = self.hidden(torch.cat([time, picture], 1))
        shape = F.normalize(self.shape(hidden).float())
        style = F.normalize(self.style(hidden).float())
        with torch.autocast("cpu", enabled=False):
            return COSINE_SCALE * shape @ F.normalize(self.prototypes).T, shape, style


def _blur(distance: Tensor) -> Tensor:
    """A Gaussian about one grid cell wide, cut off before it reaches slow denormal numbers."""
    return torch.exp((distance * distance * -190).clamp(min=-20))


def _before(values: Tensor) -> Tensor:
    return torch.cat([values[:, :1], values[:, :-1]], 1)


def _after(values: Tensor) -> Tensor:
    return torch.cat([values[:, 1:], values[:, -1:]], 1)
