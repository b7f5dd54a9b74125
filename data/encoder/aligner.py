"""Finds when each phone is said. The times are model-labelled.

An utterance is a chain of slots: its phones, with an optional silence before, between and after its words. A slot has
three states, and a path gives each 10 ms frame a step, which is 3 × slot + state.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numba
import numpy as np

import triphones
from bands import Floats, Integers
from corpus import SILENCE, Corpus, Utterance
from triphones import STATES

# What a pause between words costs, so that the closure of a stop is not taken for one.
PAUSE_PENALTY = 8.0

FLAT_START_ROUNDS = 9
ROUNDS_ON_A_SAMPLE = 7
ONE_SAMPLED_IN = 3


@dataclass(frozen=True)
class Alignment:
    """`fit` is the mean score of a frame on the path, under the best score of any class."""

    slots: Integers
    steps: np.ndarray
    fit: float

    def classes(self, first: int, end: int) -> Integers:
        """The class of each of these frames, as if silence lay on either side of them."""
        steps = self.steps[first:end]
        slots = steps // STATES
        is_new = np.append(True, slots[1:] != slots[:-1])
        return triphones.spell(self.slots[slots[is_new]])[is_new.cumsum() - 1, steps % STATES]

    def words(self) -> Integers:
        """The first frame of each word and the frame after its last, as [word, 2]."""
        pauses = np.flatnonzero(self.slots == SILENCE)
        edges = np.stack([pauses[:-1] + 1, pauses[1:]], axis=1)
        return np.searchsorted(self.steps, STATES * edges)


def chain(corpus: Corpus, utterance: Utterance) -> Integers:
    slots = [SILENCE]
    for word in utterance.words:
        slots += [*corpus.indices(word), SILENCE]
    return np.array(slots)


@numba.njit
def viterbi(scores: Floats, columns: Integers, is_pause: np.ndarray) -> tuple[np.ndarray, float]:
    """The best path and its score, where step s scores scores[frame, columns[s]]. Minus infinity if there is none."""
    frames = len(scores)
    count = len(columns)
    leap = STATES + 1
    moves = np.zeros((frames, count), np.int8)
    totals = np.full(count, -np.inf)
    totals[0] = scores[0, columns[0]]
    totals[STATES] = scores[0, columns[STATES]]
    for frame in range(1, frames):
        for step in range(count - 1, -1, -1):
            best = totals[step]
            begins_slot = step % STATES == 0
            if step > 0:
                begins_pause = begins_slot and is_pause[step // STATES] and step < count - STATES
                advanced = totals[step - 1] - (PAUSE_PENALTY if begins_pause else 0)
                if advanced > best:
                    best = advanced
                    moves[frame, step] = 1
            if begins_slot and step >= leap and is_pause[step // STATES - 1] and totals[step - leap] > best:
                best = totals[step - leap]
                moves[frame, step] = leap
            totals[step] = best + scores[frame, columns[step]]

    step = count - 1 if totals[count - 1] > totals[count - leap] else count - leap
    total = totals[step]
    path = np.zeros(frames, np.int16)
    for frame in range(frames - 1, -1, -1):
        path[frame] = step
        step -= moves[frame, step]
    return path, total


def align(slots: Integers, scores: Floats, columns: Integers) -> Alignment | None:
    """None if the utterance is too short for its phones."""
    steps, total = viterbi(scores, columns, slots == SILENCE)
    if not np.isfinite(total):
        return None
    return Alignment(slots, steps, float(total - scores.max(axis=1).sum()) / len(steps))


def phone_states(slots: Integers) -> Integers:
    """For each step, a class that ignores the neighbouring phones."""
    states = np.where(slots[:, None] == SILENCE, 0, np.arange(STATES))
    return (STATES * slots[:, None] + states).ravel()


def split_evenly(slots: Integers, is_loud: np.ndarray) -> Integers:
    """The first guess: the loud frames take the phones' states in equal shares, and the others are silence."""
    states = phone_states(slots[slots != SILENCE])
    progress = (np.cumsum(is_loud) - 1) / is_loud.sum()
    return np.where(is_loud, states[(progress * len(states)).astype(int)], SILENCE)


def fit_gaussians(features: list[Floats], labels: list[Integers], classes: int) -> Callable[[Floats], Floats]:
    """A mean for each class and one covariance for all. The result gives log likelihoods as [frame, class]."""
    frames = np.concatenate(features)
    owners = np.concatenate(labels)
    counts = np.bincount(owners, minlength=classes)
    sums = np.stack([np.bincount(owners, values, classes) for values in frames.T], axis=1)
    means = sums / np.maximum(counts, 1)[:, None]
    scatter = frames.T @ frames - means.T @ sums
    weights = np.linalg.solve(scatter / len(frames), means.T).astype(np.float32)
    biases = -0.5 * np.sum(means.T * weights, axis=0, dtype=np.float32)
    return lambda heard: heard @ weights + biases


def flat_start(chains: list[Integers], features: list[Floats], loud: list[np.ndarray]) -> list[Alignment | None]:
    """Aligns from nothing: Gaussians and paths improve each other in turn."""
    classes = STATES * (max(slots.max() for slots in chains) + 1)
    labels = {index: split_evenly(chains[index], loud[index]) for index in range(0, len(chains), ONE_SAMPLED_IN)}
    alignments: dict[int, Alignment | None] = {}
    for done in range(FLAT_START_ROUNDS):
        score = fit_gaussians([features[index] for index in labels], list(labels.values()), classes)
        chosen = range(0, len(chains), ONE_SAMPLED_IN if done < ROUNDS_ON_A_SAMPLE else 1)
        alignments = {index: align(chains[index], score(features[index]), phone_states(chains[index]))
                      for index in chosen}
        labels = {index: phone_states(found.slots)[found.steps] for index, found in alignments.items() if found}
    return list(alignments.values())
