"""The two-dimensional networks: one reads Chinese, and one reads pictures of Latin characters."""

from __future__ import annotations

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional as F


class Layer(nn.Module):
    """A convolution, with a shortcut if it keeps the size. Its weights are a matrix, for Muon."""

    def __init__(
        self, inputs: int, outputs: int, kernel: int, stride: int, padding: int | None = None
    ) -> None:
        super().__init__()
        self.layout, self.stride = (outputs, kernel, kernel, inputs), stride
        self.padding = (kernel - 1) // 2 if padding is None else padding
        fan_in = kernel * kernel * inputs
        self.matrix = nn.Parameter(torch.randn(outputs, fan_in) / fan_in**0.5)
        self.norm = nn.BatchNorm2d(outputs)
        self.shortcut = inputs == outputs and stride == 1

    def forward(self, maps: Tensor) -> Tensor:
        weights = self.matrix.view(self.layout).permute(0, 3, 1, 2)
        result = self.norm(F.conv2d(maps, weights, None, self.stride, self.padding))
        return (result + maps if self.shortcut else result).relu_()


class ConvNetwork(nn.Module):
    """Maps squares of 32 × 32 × channels to logits, a shape vector and, if wanted, a style one."""

    def __init__(
        self,
        channels: int,
        layers: Sequence[tuple[int, int, int]],  # channels, kernel, stride; down to 4 × 4
        sizes: tuple[int, int],  # of the shape and the style
        classes: int,
        scale: float,
    ) -> None:
        super().__init__()
        widths = [channels, *(layer[0] for layer in layers)]
        self.stack = nn.Sequential(*(Layer(widths[i], *layer) for i, layer in enumerate(layers)))
        self.matrix = nn.Parameter(torch.randn(sum(sizes), 16 * widths[-1]) * 0.02)
        self.norm = nn.BatchNorm1d(sum(sizes))
        self.prototypes = nn.Parameter(torch.randn(classes, sizes[0]) * 0.05)
        self.sizes, self.scale = sizes, scale

    def forward(self, squares: Tensor) -> tuple[Tensor, ...]:
        maps = self.stack(squares.permute(0, 3, 1, 2)).permute(0, 2, 3, 1)
        vectors = self.norm(F.linear(maps.flatten(1), self.matrix).float())
        shape, *style = (F.normalize(v) for v in vectors.split([n for n in self.sizes if n], 1))
        # Export leaves the prototypes at unit length.
        prototypes = F.normalize(self.prototypes) if self.training else self.prototypes
        return F.linear(self.scale * shape, prototypes).float(), shape, *style
