"""The Latin network: one stack follows the pen in time, and one looks at the finished picture.

It is sized for reading one character at a time, where each operation has a cost of its own. So the
features are worked out in few and large steps.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.features.trajectory import POINTS
from recognizer.models.latin import COSINE_SCALE, SHAPE_SIZE, STYLE_SIZE

GRID = 16
HIDDEN = 224
BLIND_RATE = 0.06  # how often training hides the time stack, so that the picture alone can read
# Each convolution's channels, kernel and stride.
TIME = [(32, 5, 1), (64, 4, 2), (64, 3, 1), (96, 4, 2), (96, 3, 1), (64, 4, 2)]
PICTURE = [(32, 4, 2), (32, 3, 1), (48, 3, 2), (32, 3, 1)]
# From cos², cos·sin, sin·cos and sin², to how level, upright, falling and rising a line is. Doubled
# angles make a line the same whichever way it was drawn.
ORIENTATIONS = [[1, 0, 0, -1], [-1, 0, 0, 1], [0, 1, 1, 0], [0, -1, -1, 0], [0.3, 0, 0, 0.3]]


class _Layer(nn.Module):
    """A convolution along one axis if it is flat. Its weights are a matrix, for Muon."""

    def __init__(self, inputs: int, outputs: int, kernel: int, stride: int, flat: bool) -> None:
        super().__init__()
        rows = 1 if flat else kernel
        self.layout, self.stride = (outputs, rows, kernel, inputs), (1 if flat else stride, stride)
        self.padding = (rows - 1) // 2, (kernel - 1) // 2
        fan_in = rows * kernel * inputs
        self.matrix = nn.Parameter(torch.randn(outputs, fan_in) / fan_in**0.5)
        self.norm = nn.BatchNorm2d(outputs)
        self.shortcut = inputs == outputs and stride == 1

    def forward(self, maps: Tensor) -> Tensor:
        weights = self.matrix.view(self.layout).permute(0, 3, 1, 2)
        result = self.norm(F.conv2d(maps, weights, None, self.stride, self.padding))
        return (result + maps if self.shortcut else result).relu_()


def _stack(channels: int, layers: list[tuple[int, int, int]], flat: bool) -> nn.Sequential:
    widths = [channels, *(layer[0] for layer in layers)]
    return nn.Sequential(*(_Layer(widths[i], *x, flat) for i, x in enumerate(layers)), nn.Flatten())


def _products(first: Tensor, second: Tensor) -> Tensor:
    """Each channel of one times each of the other."""
    return (first[:, :, None] * second[:, None]).flatten(1, 2)


class LatinNetwork(nn.Module):
    """Maps trajectories to class scores and to two unit vectors.

    `shape` is what the classifier sees: alike for one character, whoever wrote it. `style` is
    alike only for one character in one hand, which is what adaptation compares.
    """

    centres: Tensor
    earlier: Tensor
    later: Tensor
    orientations: Tensor

    def __init__(self, classes: int) -> None:
        super().__init__()
        self.time, self.picture = _stack(10, TIME, flat=True), _stack(5, PICTURE, flat=False)
        joined = TIME[-1][0] * POINTS // 8 + PICTURE[-1][0] * (GRID // 4) ** 2
        self.matrix = nn.Parameter(torch.randn(HIDDEN, joined) / joined**0.5)
        self.norm = nn.BatchNorm1d(HIDDEN)
        self.shape = nn.Linear(HIDDEN, SHAPE_SIZE)
        self.style = nn.Linear(HIDDEN, STYLE_SIZE)
        self.prototypes = nn.Parameter(torch.randn(classes, SHAPE_SIZE) * 0.1)
        steps, same = torch.arange(POINTS), torch.eye(POINTS)
        self.register_buffer("centres", torch.linspace(-0.54, 0.54, GRID)[:, None])
        self.register_buffer("earlier", same[:, (steps - 1).clamp(min=0)])
        self.register_buffer("later", same[:, (steps + 1).clamp(max=POINTS - 1)])
        self.register_buffer("orientations", torch.tensor(ORIENTATIONS))

    def views(self, trajectory: Tensor) -> tuple[Tensor, Tensor]:
        """The two stacks' inputs: local features along the path, and maps of orientation."""
        place, up = trajectory.transpose(1, 2).split([2, 1], 1)
        move = place @ (self.later - self.earlier)
        length = torch.sqrt((move * move).sum(1, keepdim=True) + 1e-5)
        heading = move / length
        turn = _products(heading @ self.earlier, heading @ self.later)
        time = torch.cat([place, up, heading, turn, 4 * length], 1)

        # The constant gives ink to a dot, where the pen stands still.
        ink = (self.orientations @ _products(heading, move)).relu() + 0.004
        distance = place[:, :, None] - self.centres
        # A Gaussian about one cell wide, cut off before it reaches slow denormal numbers.
        columns, rows = torch.exp((distance * distance * -190).clamp(min=-20)).unbind(1)
        maps = _products(ink * (8 - 8 * up), rows) @ columns.transpose(1, 2)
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
        hidden = self.norm(F.linear(torch.cat([time, picture], 1), self.matrix)).relu()
        shape, style = (_unit(head(hidden).float()) for head in (self.shape, self.style))
        with torch.autocast("cpu", enabled=False):
            return shape @ (COSINE_SCALE * _unit(self.prototypes).T), shape, style


def _unit(vectors: Tensor) -> Tensor:
    return vectors / torch.linalg.vector_norm(vectors, dim=1, keepdim=True)
