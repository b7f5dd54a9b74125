"""The Muon optimiser (Jordan and others, 2024): momentum whose matrix is made orthogonal before each step."""

from collections.abc import Iterable

import torch
from torch import Tensor

import precision

MOMENTUM = 0.92

# A quintic that drives every singular value to about 1 in a few rounds.
LINEAR, CUBIC, QUINTIC = 3.4445, -4.775, 2.0315
ROUNDS = 4


def orthogonalise(matrix: Tensor) -> Tensor:
    is_tall = matrix.shape[0] > matrix.shape[1]
    wide = matrix.T if is_tall else matrix

    # The norm of the Gram matrix bounds the largest singular value more tightly than the matrix's own norm does.
    gram = wide @ wide.T
    bound = gram.norm() + 1e-20
    gram = gram / bound
    wide = wide / bound.sqrt()
    for done in range(ROUNDS):
        gram = wide @ wide.T if done else gram
        wide = LINEAR * wide + (CUBIC * gram + QUINTIC * gram @ gram) @ wide
    return wide.T if is_tall else wide


class Muon(torch.optim.Optimizer):
    """Its steps are scaled to be as large as AdamW's, so that both take the same rate and decay."""

    def __init__(self, matrices: Iterable[Tensor], lr: float, weight_decay: float) -> None:
        super().__init__(matrices, {"lr": lr, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self, closure: object = None) -> None:
        for group in self.param_groups:
            for matrix in group["params"]:
                velocity = self.state[matrix].setdefault("velocity", torch.zeros_like(matrix))
                velocity.mul_(MOMENTUM).add_(matrix.grad)
                direction = orthogonalise(matrix.grad.add(velocity, alpha=MOMENTUM).to(precision.quickest()))
                matrix.mul_(1 - group["lr"] * group["weight_decay"])
                matrix.sub_(direction, alpha=0.2 * group["lr"] * max(matrix.shape) ** 0.5)
