"""A loss through the search: the paths of the free loop that say the labelled phones, against all its paths.

This is maximum mutual information without lattices. Every twin of a phrase is a path of the loop, so each competes.
"""

from typing import Any

import numba
import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import phone_loop
import triphones
from bands import Floats, Integers
from network import Prototypes
from phone_loop import SHARPNESS, SKIP_COST, split
from triphones import SILENT, UNLABELLED

# Neighbouring frames hear much the same, so their evidence counts for less than its sum.
SCALE = 0.5

# A phone may stray this many frames from its label, whose times are a model's.
TOLERANCE = 1

# A right path may leave its labels at this price a frame, since some phones are too short for the loop, or mislabelled.
STRAYING_COST = 4


@numba.njit(fastmath=True)
def advance(before: Floats, entries: Floats, skip: np.float32, after: Floats) -> None:
    """Carries the weight in each state along its arcs, for one frame."""
    firsts, middles, lasts = split(before)
    next_firsts, next_middles, next_lasts = split(after)
    phones = len(entries)
    begun = np.zeros(phones, np.float32)
    arriving = np.zeros(phones, np.float32)
    for earlier in range(phones):
        for later in range(phones):
            begun[later] += firsts[earlier, later]
            arriving[later] += lasts[earlier, later]

    for phone in range(phones):
        without_last = skip * middles[phone]
        into_last = middles[phone] + skip * begun[phone]
        next_middles[phone] = middles[phone] + begun[phone] + skip * entries[phone] * arriving[phone]
        for later in range(phones):
            next_firsts[phone, later] = firsts[phone, later] + entries[later] * (lasts[phone, later] + without_last)
        for later in range(phones):
            next_lasts[phone, later] = lasts[phone, later] + into_last


@numba.njit(fastmath=True)
def retreat(after: Floats, entries: Floats, skip: np.float32, before: Floats) -> None:
    """The transpose of `advance`."""
    next_firsts, next_middles, next_lasts = split(after)
    firsts, middles, lasts = split(before)
    phones = len(entries)
    out_of_first = np.empty(phones, np.float32)
    for phone in range(phones):
        ending = np.float32(0)
        departing = np.float32(0)
        for later in range(phones):
            ending += next_lasts[phone, later]
            departing += entries[later] * next_firsts[phone, later]
        middles[phone] = next_middles[phone] + ending + skip * departing
        out_of_first[phone] = next_middles[phone] + skip * ending

    for earlier in range(phones):
        for later in range(phones):
            firsts[earlier, later] = next_firsts[earlier, later] + out_of_first[later]
        for later in range(phones):
            entered = next_firsts[earlier, later] + skip * next_middles[later]
            lasts[earlier, later] = next_lasts[earlier, later] + entries[later] * entered


@numba.njit(fastmath=True)
def favour(states: Floats, weights: Floats) -> None:
    """Multiplies each state by its phone's weight."""
    firsts, middles, lasts = split(states)
    for phone in range(len(weights)):
        middles[phone] *= weights[phone]
        for later in range(len(weights)):
            firsts[phone, later] *= weights[later]
        for later in range(len(weights)):
            lasts[phone, later] *= weights[phone]


@numba.njit(fastmath=True)
def weigh(states: Floats, factors: Floats) -> np.float32:
    """Multiplies each state by its factor, and brings the sum to 1. Returns the old sum."""
    values = states.ravel()
    flat_factors = factors.ravel()
    total = np.float32(0)
    for place in range(len(values)):
        values[place] *= flat_factors[place]
        total += values[place]
    scale = np.float32(1) / total
    for place in range(len(values)):
        values[place] *= scale
    return total


@numba.njit(fastmath=True, nogil=True)
def sum_paths(likelihoods: Floats, weights: Floats, entries: Floats, skip: np.float32) -> tuple[float, Floats]:
    """The log of the sum over all paths, and the chance of each state in each frame, by forward-backward."""
    chances = np.empty_like(likelihoods)
    chances[0] = 1
    log_total = 0.0
    for frame in range(len(chances)):
        if frame > 0:
            advance(chances[frame - 1], entries, skip, chances[frame])
        favour(chances[frame], weights[frame])
        log_total += np.log(weigh(chances[frame], likelihoods[frame]))

    future = np.ones_like(chances[0])
    earlier = np.empty_like(future)
    for frame in range(len(chances) - 1, 0, -1):
        favour(future, weights[frame])
        weigh(future, likelihoods[frame])
        retreat(future, entries, skip, earlier)
        future, earlier = earlier, future
        weigh(chances[frame - 1], future)
    return log_total, chances


class WithSlopes(torch.autograd.Function):
    """Hands PyTorch a function of some scores whose value and slopes were found without it."""

    @staticmethod
    def forward(context: Any, scores: Tensor, value: float, slopes: Tensor) -> Tensor:  # type: ignore[override]
        context.save_for_backward(slopes)
        return torch.tensor(value, dtype=torch.float32)

    @staticmethod
    def backward(context: Any, weight: Tensor) -> tuple[Tensor, None, None]:  # type: ignore[override]
        slopes, = context.saved_tensors
        return float(weight) * slopes, None, None


def log_odds_against(scores: Tensor, is_right: Tensor) -> Tensor:
    """For one scene, the log of the sum over all paths less that over the right ones."""
    likelihoods = scores.detach().float().exp().numpy()
    entries = np.exp(-SCALE * phone_loop.entry_costs(scores.shape[2]))
    skip = np.float32(np.exp(-SCALE * SKIP_COST))
    weights = np.where(is_right.numpy(), 1, np.exp(-STRAYING_COST)).astype(np.float32)
    all_total, all_chances = sum_paths(likelihoods, np.ones_like(weights), entries, skip)
    right_total, right_chances = sum_paths(likelihoods, weights, entries, skip)

    # A sum's slope at a score is that state's chance.
    all_chances -= right_chances
    return WithSlopes.apply(scores, all_total - right_total, torch.from_numpy(all_chances).to(scores.dtype))


def find_right_phones(classes: Tensor, phones: Integers) -> Tensor:
    """As [scene, frame, phone]. Any phone is right in a frame that has no label, or one that the loop lacks."""
    centres = triphones.unpack(classes.clamp(min=SILENT)).centre
    is_label = centres[:, None] == torch.from_numpy(phones)[:, None]
    is_free = (classes == UNLABELLED) | ~is_label.any(dim=1)
    is_near = functional.max_pool1d(is_label.float(), 2 * TOLERANCE + 1, stride=1, padding=TOLERANCE) > 0
    return (is_near | is_free[:, None]).transpose(1, 2).contiguous()


def measure(prototypes: Prototypes, phones: Integers, directions: Tensor, classes: Tensor) -> Tensor:
    """The loss summed over these scenes, in a loop of these phones. The first must be silence."""
    loop = (SCALE * SHARPNESS * phone_loop.loop_prototypes(prototypes, phones)).to(directions.dtype)
    total = torch.zeros(())
    for scene, is_right in zip(directions, find_right_phones(classes, phones)):
        scores = (scene @ loop.flatten(0, 1).T).view(len(scene), *loop.shape[:2])
        total = total + log_odds_against(scores, is_right)
    return total
