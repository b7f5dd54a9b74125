"""The free loop: any string of phones, against which the search weighs a typed word.

A phone's first state knows the phone before, and its last state the phone after. Other neighbours are averaged.
Silence is phone 0, and all its states sound alike. For P phones, a frame's scores lie as [phone, 2P + 1]: the first
state after each phone, the middle state, and the last state before each phone.
"""

import numba
import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from bands import Floats, Integers
from corpus import SILENCE
from network import Prototypes
from triphones import STATES

# A state's score is this many times the cosine to its prototype. The costs are in the same unit.
SHARPNESS = 10
PHONE_COST = 4
PAUSE_COST = 2
SKIP_COST = 3

NEVER = -1e30


def loop_prototypes(prototypes: Prototypes, phones: Integers) -> Tensor:
    """As [phone, state, value], for a loop of these phones. The first must be silence."""
    tables = (prototypes.centre, prototypes.left, prototypes.right)
    centre, left, right = (table.view(-1, STATES, table.shape[1])[torch.from_numpy(phones)] for table in tables)
    any_left = left.mean(dim=0)
    any_right = right.mean(dim=0)

    first = centre[1:, None, 0] + left[:, 0] + any_right[0]
    middle = centre[1:, None, 1] + any_left[1] + any_right[1]
    last = centre[1:, None, 2] + any_left[2] + right[:, 2]
    spoken = torch.cat([first, middle, last], dim=1)
    silent = centre[SILENCE, 0].expand(1, *spoken.shape[1:])
    return functional.normalize(torch.cat([silent, spoken]), dim=2)


def entry_costs(phones: int) -> Floats:
    costs = np.full(phones, PHONE_COST, np.float32)
    costs[SILENCE] = PAUSE_COST
    return costs


@numba.njit(fastmath=True)
def best_totals(scores: Floats, entries: Floats) -> Floats:
    """The score of the best path through [frame, phone, state] up to each frame. It may begin and end in any state."""
    phones = len(entries)
    middle = phones
    skip = np.float32(SKIP_COST)
    totals = scores[0].copy()
    best = np.full(len(scores), totals.max(), np.float32)
    arrivals = np.empty((phones, phones), np.float32)
    for frame in range(1, len(scores)):
        before = totals.copy()
        for previous in range(phones):
            for phone in range(phones):
                arrivals[phone, previous] = before[previous, middle + 1 + phone] - entries[phone]

        for phone in range(phones):
            best_first = np.float32(NEVER)
            best_arrival = np.float32(NEVER)
            for previous in range(phones):
                without_last = before[previous, middle] - entries[phone] - skip
                totals[phone, previous] = max(before[phone, previous], arrivals[phone, previous], without_last)
                best_first = max(best_first, before[phone, previous])
                best_arrival = max(best_arrival, arrivals[phone, previous])
            totals[phone, middle] = max(before[phone, middle], best_first, best_arrival - skip)
            into_last = max(before[phone, middle], best_first - skip)
            for last in range(middle + 1, totals.shape[1]):
                totals[phone, last] = max(before[phone, last], into_last)
        totals += scores[frame]
        best[frame] = totals.max()
    return best
