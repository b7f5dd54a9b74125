"""Measures what the encoder typically gives for each sound, and how long that lasts, so that a word needs no take."""

from typing import NamedTuple

import numpy as np
import torch
from scipy.sparse import csr_matrix

import triphones
from corpus import SILENCE
from labelling import Speech
from network import STRIDE, Encoder
from scenes import Scenes
from triphones import SILENT, STATES, UNLABELLED

BATCHES = 200
SCENES = 32

# As if each vector had also been seen so many times to be nothing. A neighbour must earn its say.
OWN_RIDGE = 1
NEIGHBOUR_RIDGE = 30


class Typical(NamedTuple):
    """A frame is a direction and cepstra. A state's is the sum of three vectors, as its prototype is."""

    own: np.ndarray
    left: np.ndarray
    right: np.ndarray

    # For each phone and state, how many frames it lasts.
    durations: np.ndarray


@torch.no_grad()
def hear(encoder: Encoder, scenes: Scenes, batches: int) -> tuple[np.ndarray, np.ndarray]:
    """Labelled frames, and their classes."""
    rng = np.random.default_rng(3)
    frames = []
    classes = []
    for _ in range(batches):
        made = [scenes.make(rng, scenes.choose_source(rng)) for _ in range(SCENES)]
        directions, cepstra, _ = encoder(torch.from_numpy(np.stack([scene.inputs for scene in made])))
        frames.append(torch.cat([directions, cepstra], dim=2).flatten(0, 1).numpy())
        classes.append(np.concatenate([scene.classes for scene in made]))
    is_labelled = np.concatenate(classes) != UNLABELLED
    return np.concatenate(frames)[is_labelled], np.concatenate(classes)[is_labelled]


def fit_tables(frames: np.ndarray, classes: np.ndarray, phones: int) -> np.ndarray:
    """The three tables of vectors by ridge regression, as [table, phone, state, value]."""
    parts = triphones.unpack(classes)
    ridge = np.diag(np.repeat([OWN_RIDGE, NEIGHBOUR_RIDGE, NEIGHBOUR_RIDGE], phones))
    tables = np.zeros((3, phones, STATES, frames.shape[1]))
    for state in range(STATES):
        chosen = (parts.state == state) & (classes != SILENT)
        columns = np.stack([parts.centre[chosen], phones + parts.left[chosen], 2 * phones + parts.right[chosen]], 1)
        rows = np.arange(len(columns)).repeat(3)
        design = csr_matrix((np.ones(len(rows)), (rows, columns.ravel())), shape=(len(columns), 3 * phones))
        solved = np.linalg.solve((design.T @ design).toarray() + ridge, design.T @ frames[chosen])
        tables[:, :, state] = solved.reshape(3, phones, -1)
    tables[0, SILENCE] = frames[classes == SILENT].mean(axis=0)
    return tables


def measure_durations(speech: Speech, phones: int) -> np.ndarray:
    steps = np.zeros(phones * STATES)
    sayings = np.zeros(phones)
    for _, alignment in speech:
        states = alignment.slots[alignment.steps // STATES] * STATES + alignment.steps % STATES
        steps += np.bincount(states, minlength=len(steps))
        sayings += np.bincount(alignment.slots, minlength=phones)
    return steps.reshape(phones, STATES) / np.maximum(sayings, 1)[:, None] / STRIDE


def measure(encoder: Encoder, scenes: Scenes, speech: Speech, phones: int, batches: int = BATCHES) -> Typical:
    frames, classes = hear(encoder, scenes, batches)
    own, left, right = fit_tables(frames, classes, phones)
    return Typical(own, left, right, measure_durations(speech, phones))
