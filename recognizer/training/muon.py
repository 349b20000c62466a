"""Muon (K. Jordan et al., 2024): momentum whose steps are made nearly orthogonal matrices.

torch's own always computes in bfloat16, which is a hundred times slower on a processor without it.
"""

from __future__ import annotations

from collections.abc import Iterable

import torch
from torch import Tensor
from torch.optim import Optimizer

MOMENTUM = 0.95
QUINTIC = 3.4445, -4.775, 2.0315  # five passes bring every singular value near 1
ADAM_RMS = 0.2  # steps are as large as AdamW's, so one learning rate serves both


def has_bfloat16() -> bool:
    return bool(torch.cpu._is_avx512_bf16_supported())  # noqa: SLF001 (torch has no public way)


def orthogonalised(matrix: Tensor) -> Tensor:
    """
    >>> torch.linalg.svdvals(orthogonalised(torch.diag(torch.tensor([9.0, 1, 0.2])))).round()
    tensor([1., 1., 1.])
    """
    if len(matrix) > matrix.shape[1]:
        return orthogonalised(matrix.T).T
    x = matrix / matrix.norm().clamp(min=1e-7)
    x, (a, b, c) = x.bfloat16() if has_bfloat16() else x, QUINTIC
    for _ in range(5):
        gram = x @ x.T
        x = a * x + (b * gram + c * gram @ gram) @ x
    return x.float()


class Muon(Optimizer):
    """The optimiser, for weights that are matrices."""

    def __init__(self, matrices: Iterable[Tensor], weight_decay: float) -> None:
        super().__init__(matrices, {"lr": 0.0, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self) -> None:  # type: ignore[override]
        (group,) = self.param_groups
        for matrix in group["params"]:
            mean = self.state[matrix].setdefault("mean", torch.zeros_like(matrix))
            ahead = matrix.grad.lerp(mean.lerp_(matrix.grad, 1 - MOMENTUM), MOMENTUM)
            matrix *= 1 - group["lr"] * group["weight_decay"]
            matrix -= group["lr"] * ADAM_RMS * max(matrix.shape) ** 0.5 * orthogonalised(ahead)
