"""Batches of scenes with their rival classes."""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.utils.data import Dataset

import triphones
from bands import Integers
from corpus import SILENCE
from labelling import Speech
from scenes import Scenes, Staging
from triphones import SILENT

SCENES = 32
RIVALS = 256

# A free loop has silence and the commonest phones of a language. Its cost grows with the square of their number.
PHONES_IN_A_LOOP = 40

# Staging a scene costs several times as much as hearing it, so each is heard again in other voices and microphones.
HEARINGS = 4

# A cycle stages so many batches, and goes through them once for each hearing.
STAGED_IN_CYCLE = 50
BATCHES_A_CYCLE = HEARINGS * STAGED_IN_CYCLE


class Batch(NamedTuple):
    """The first three lie as [scene, frame], and each scene has its own rival classes and the phones of its loop."""

    inputs: Tensor
    classes: Tensor
    cepstra: Tensor
    rivals: Tensor
    loops: list[tuple[int, ...]]


def find_loop(classes: Integers) -> tuple[int, ...]:
    """The phones of a free loop for the language that has these classes of speech."""
    phones, counts = np.unique(triphones.unpack(classes).centre, return_counts=True)
    commonest = phones[np.argsort(-counts)[:PHONES_IN_A_LOOP - 1]]
    return (SILENCE, *sorted(commonest.tolist()))


class Batches(Dataset):
    """An item is the hearings of one staging. It depends on its number alone, so a run can resume."""

    def __init__(self, scenes: Scenes, speech: Speech, own_language_share: float, first_seed: int) -> None:
        self._scenes = scenes
        self._first_seed = first_seed
        self._own_rivals = round(RIVALS * own_language_share)
        spoken = defaultdict(list)
        for utterance, alignment in speech:
            classes = alignment.classes(0, len(alignment.steps))
            spoken[utterance.source].append(classes[classes != SILENT])
        self._spoken = {source: np.concatenate(classes) for source, classes in spoken.items()}

        self._loops = {source: find_loop(classes) for source, classes in self._spoken.items()}
        if english := {utterance.source for utterance, _ in speech if utterance.english}:
            shared_loop = find_loop(np.concatenate([self._spoken[source] for source in english]))
            self._loops.update(dict.fromkeys(english, shared_loop))

    def __getitem__(self, number: int) -> list[Batch]:
        rng = np.random.default_rng(self._first_seed + number)
        sources = [self._scenes.choose_source(rng) for _ in range(SCENES)]
        stagings = [self._scenes.stage(rng, source) for source in sources]
        return [self._hear(rng, sources, stagings) for _ in range(HEARINGS)]

    def _hear(self, rng: Generator, sources: list[str], stagings: list[Staging]) -> Batch:
        scenes = [self._scenes.hear(rng, staging) for staging in stagings]
        inputs, classes, cepstra = (torch.from_numpy(np.stack(part)) for part in zip(*scenes))
        rivals = torch.from_numpy(self._draw_rivals(rng, sources))
        return Batch(inputs, classes, cepstra, rivals, [self._loops[source] for source in sources])

    def _draw_rivals(self, rng: Generator, sources: list[str]) -> Integers:
        own = np.stack([rng.choice(self._spoken[source], RIVALS) for source in sources])
        anyone = rng.permutation(own.ravel()).reshape(own.shape)
        is_own = np.arange(RIVALS) < self._own_rivals
        rivals = np.where(is_own, own, anyone)
        rivals[:, 0] = SILENT
        return rivals


def serve(batches: Dataset) -> Callable[[int], Batch]:
    """Gives batches by number, quickly if they are asked for roughly in order. Threads may share it."""
    stage = lru_cache(maxsize=2 * STAGED_IN_CYCLE)(batches.__getitem__)

    def find_batch(number: int) -> Batch:
        cycle, place_in_cycle = divmod(number, BATCHES_A_CYCLE)
        hearing, place = divmod(place_in_cycle, STAGED_IN_CYCLE)
        return stage(cycle * STAGED_IN_CYCLE + place)[hearing]

    return find_batch
