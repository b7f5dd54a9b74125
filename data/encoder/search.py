"""How well typed phones fit a clip, as the SDK's search judges it: their best path against the free loop's."""

import numba
import numpy as np
import torch

import phone_loop
import triphones
from bands import Floats, Integers
from corpus import SILENCE
from network import Prototypes
from phone_loop import NEVER, SHARPNESS, SKIP_COST

# What the SDK charges for a frame of speech that no word explains.
OTHER_SPEECH_COST = 2


@numba.njit
def best_path(scores: Floats) -> tuple[float, int]:
    """The best score through a chain, given as [frame, state], and how many frames it spends between the ends.

    The two ends may be left out. Any other state may be skipped for a price, but not two in a row.
    """
    frames, states = scores.shape
    totals = np.full(states, NEVER)
    totals[0] = scores[0, 0]
    totals[1] = scores[0, 1]
    spoken = np.zeros(states, np.int64)
    spoken[1] = 1
    for frame in range(1, frames):
        for state in range(states - 1, -1, -1):
            source = state
            best = totals[state]
            if state >= 1 and totals[state - 1] > best:
                source = state - 1
                best = totals[source]
            if state >= 2 and totals[state - 2] - SKIP_COST > best:
                source = state - 2
                best = totals[source] - SKIP_COST
            totals[state] = best + scores[frame, state]
            spoken[state] = spoken[source] + (0 < state < states - 1)
    end = states - 1 if totals[-1] > totals[-2] else states - 2
    return totals[end], spoken[end]


class Search:
    """For one encoder's prototypes, and a free loop of the given phones."""

    @torch.no_grad()
    def __init__(self, prototypes: Prototypes, phones: Integers) -> None:
        self._prototypes = prototypes
        self._loop = SHARPNESS * phone_loop.loop_prototypes(prototypes, np.append(SILENCE, phones))
        self._entries = phone_loop.entry_costs(self._loop.shape[1])

    @torch.no_grad()
    def compile(self, phones: Integers) -> Floats:
        """The chain for these phones between silences, as [state, value]."""
        classes = triphones.spell(phones).ravel()
        return SHARPNESS * self._prototypes(torch.from_numpy(classes)).numpy()

    def confidences(self, directions: Floats, chances: Floats, chains: list[Floats]) -> np.ndarray:
        """Each chain's total less the free loop's, for each frame of its speech.

        Before and after a chain, the loop explains the frames, at a price for each frame's chance of speech.
        """
        loop_scores = torch.tensordot(torch.from_numpy(directions), self._loop, dims=([1], [2])).numpy()
        gains = np.diff(phone_loop.best_totals(loop_scores, self._entries), prepend=np.float32(0))
        outside = -OTHER_SPEECH_COST * chances
        paths = (best_path(np.column_stack([outside, directions @ chain.T - gains[:, None], outside]))
                 for chain in chains)
        return np.array([total / max(spoken, 1) for total, spoken in paths])
