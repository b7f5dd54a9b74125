"""A loss through the search: the paths of the free loop that say the labelled phones, against all its paths.

This is maximum mutual information without lattices. Every twin of a phrase is a path of the loop, so each competes.
"""

import numba
import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import phone_loop
import triphones
from bands import Floats, Integers
from network import Prototypes
from phone_loop import SHARPNESS, SKIP_COST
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
    phones = len(entries)
    for phone in range(phones):
        firsts = np.float32(0)
        arrivals = np.float32(0)
        for previous in range(phones):
            arrival = entries[phone] * before[previous, phones + 1 + phone]
            without_last = entries[phone] * skip * before[previous, phones]
            after[phone, previous] = before[phone, previous] + arrival + without_last
            firsts += before[phone, previous]
            arrivals += arrival
        after[phone, phones] = before[phone, phones] + firsts + skip * arrivals
        into_last = before[phone, phones] + skip * firsts
        for following in range(phones):
            after[phone, phones + 1 + following] = before[phone, phones + 1 + following] + into_last


@numba.njit(fastmath=True)
def retreat(after: Floats, entries: Floats, skip: np.float32, before: Floats) -> None:
    """The transpose of `advance`."""
    phones = len(entries)
    for phone in range(phones):
        lasts = np.float32(0)
        departures = np.float32(0)
        for following in range(phones):
            departure = entries[following] * after[following, phone]
            without_first = entries[following] * skip * after[following, phones]
            before[phone, phones + 1 + following] = after[phone, phones + 1 + following] + departure + without_first
            lasts += after[phone, phones + 1 + following]
            departures += departure
        before[phone, phones] = after[phone, phones] + lasts + skip * departures
        out_of_first = after[phone, phones] + skip * lasts
        for previous in range(phones):
            before[phone, previous] = after[phone, previous] + out_of_first


@numba.njit(fastmath=True)
def weigh(values: Floats, likelihoods: Floats, weights: Floats) -> np.float32:
    """Multiplies each state by its likelihood and its phone's weight, and brings the sum to 1. Returns the old sum."""
    total = np.float32(0)
    for phone in range(values.shape[0]):
        for state in range(values.shape[1]):
            values[phone, state] *= likelihoods[phone, state] * weights[phone]
            total += values[phone, state]
    values *= np.float32(1) / total
    return total


@numba.njit(fastmath=True)
def sum_paths(likelihoods: Floats, weights: Floats, entries: Floats, skip: np.float32) -> tuple[float, Floats]:
    """The log of the sum over all paths, and the chance of each [frame, phone, state], by forward-backward."""
    chances = np.empty_like(likelihoods)
    chances[0] = 1
    log_total = 0.0
    for frame in range(len(chances)):
        if frame > 0:
            advance(chances[frame - 1], entries, skip, chances[frame])
        log_total += np.log(weigh(chances[frame], likelihoods[frame], weights[frame]))

    future = np.ones_like(chances[0])
    earlier = np.empty_like(future)
    evenly = np.ones_like(entries)
    for frame in range(len(chances) - 1, 0, -1):
        weigh(future, likelihoods[frame], weights[frame])
        retreat(future, entries, skip, earlier)
        future, earlier = earlier, future
        weigh(chances[frame - 1], future, evenly)
    return log_total, chances


def log_odds_against(scores: Tensor, is_right: Tensor) -> Tensor:
    """For one scene, the log of the sum over all paths less that over the right ones."""
    likelihoods = scores.detach().exp().numpy()
    entries = np.exp(-SCALE * phone_loop.entry_costs(scores.shape[1]))
    skip = np.float32(np.exp(-SCALE * SKIP_COST))
    weights = np.where(is_right.numpy(), 1, np.exp(-STRAYING_COST)).astype(np.float32)
    all_total, all_chances = sum_paths(likelihoods, np.ones_like(weights), entries, skip)
    right_total, right_chances = sum_paths(likelihoods, weights, entries, skip)

    # A sum's slope at a score is that state's chance. The tangent hands those to PyTorch, and adds nothing.
    tangent = scores.flatten() @ torch.from_numpy(all_chances - right_chances).flatten()
    return tangent - tangent.detach() + (all_total - right_total)


def find_right_phones(classes: Tensor, phones: Integers) -> Tensor:
    """As [scene, frame, phone]. Any phone is right in a frame that has no label, or one that the loop lacks."""
    centres = triphones.unpack(classes.clamp(min=SILENT)).centre
    is_label = centres[:, None] == torch.from_numpy(phones)[:, None]
    is_free = (classes == UNLABELLED) | ~is_label.any(dim=1)
    is_near = functional.max_pool1d(is_label.float(), 2 * TOLERANCE + 1, stride=1, padding=TOLERANCE) > 0
    return (is_near | is_free[:, None]).transpose(1, 2).contiguous()


def measure(prototypes: Prototypes, phones: Integers, directions: Tensor, classes: Tensor) -> Tensor:
    """The loss for each frame of these scenes, in a loop of these phones. The first must be silence."""
    loop = SCALE * SHARPNESS * phone_loop.loop_prototypes(prototypes, phones)
    total = torch.zeros(())
    for scene, is_right in zip(directions, find_right_phones(classes, phones)):
        scores = (scene @ loop.flatten(0, 1).T).view(len(scene), *loop.shape[:2])
        total = total + log_odds_against(scores, is_right)
    return total / max(classes.numel(), 1)
