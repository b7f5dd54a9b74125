"""The free loop: any string of phones, against which the search weighs a typed word.

A phone's first state knows the phone before, and its last state the phone after. Other neighbours are averaged.
Silence is phone 0, and all its states sound alike. For P phones, a frame's scores lie in 2P + 1 rows of P: the first
states as [phone before, phone], a row of middle states, and the last states as [phone, phone after]. So a path steps
from a last state to the first state in the same place.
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
    """As [row, column, value], for a loop of these phones. The first must be silence."""
    tables = (prototypes.centre, prototypes.left, prototypes.right)
    centre, left, right = (table.view(-1, STATES, table.shape[1])[torch.from_numpy(phones)] for table in tables)
    any_left = left.mean(dim=0)
    any_right = right.mean(dim=0)
    silent = centre[SILENCE, 0].expand(len(phones), 1, -1)

    firsts = torch.cat([silent, left[:, None, 0] + centre[1:, 0] + any_right[0]], dim=1)
    middles = torch.cat([silent[0], any_left[1] + centre[1:, 1] + any_right[1]])
    lasts = torch.cat([silent.transpose(0, 1), any_left[2] + centre[1:, None, 2] + right[:, 2]])
    return functional.normalize(torch.cat([firsts, middles[None], lasts]), dim=2)


@numba.njit
def split(states: Floats) -> tuple[Floats, Floats, Floats]:
    """One frame's first, middle and last states."""
    phones = states.shape[1]
    return states[:phones], states[phones], states[phones + 1:]


def entry_costs(phones: int) -> Floats:
    costs = np.full(phones, PHONE_COST, np.float32)
    costs[SILENCE] = PAUSE_COST
    return costs


@numba.njit(fastmath=True)
def best_totals(scores: Floats, entries: Floats) -> Floats:
    """The score of the best path through [frame, row, column] up to each frame. It may begin and end in any state."""
    phones = len(entries)
    skip = np.float32(SKIP_COST)
    totals = scores[0].copy()
    firsts, middles, lasts = split(totals)
    best = np.full(len(scores), totals.max(), np.float32)
    for frame in range(1, len(scores)):
        best_first = np.full(phones, NEVER, np.float32)
        best_arrival = np.full(phones, NEVER, np.float32)
        for earlier in range(phones):
            for later in range(phones):
                arrival = lasts[earlier, later] - entries[later]
                without_last = middles[earlier] - skip - entries[later]
                best_first[later] = max(best_first[later], firsts[earlier, later])
                best_arrival[later] = max(best_arrival[later], arrival)
                firsts[earlier, later] = max(firsts[earlier, later], arrival, without_last)

        for phone in range(phones):
            into_last = max(middles[phone], best_first[phone] - skip)
            for later in range(phones):
                lasts[phone, later] = max(lasts[phone, later], into_last)
            middles[phone] = max(middles[phone], best_first[phone], best_arrival[phone] - skip)
        totals += scores[frame]
        best[frame] = totals.max()
    return best
