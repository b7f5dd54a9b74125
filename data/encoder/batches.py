"""Batches of scenes with their rival classes."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.utils.data import Dataset

from bands import Integers
from labelling import Speech
from scenes import Scenes, Staging
from triphones import SILENT

SCENES = 32
RIVALS = 256

# Staging a scene costs several times as much as hearing it, so each is heard again in other voices and microphones.
HEARINGS = 4

# A cycle stages so many batches, and goes through them once for each hearing.
STAGED_IN_CYCLE = 50
STEPS_A_CYCLE = HEARINGS * STAGED_IN_CYCLE


class Batch(NamedTuple):
    """The first three lie as [scene, frame], and each scene has its own rival classes."""

    inputs: Tensor
    classes: Tensor
    cepstra: Tensor
    rivals: Tensor
    is_english: Tensor


class Batches(Dataset):
    """An item is the hearings of one staging. It depends on its number alone, so a run can resume."""

    def __init__(self, scenes: Scenes, speech: Speech, own_language_share: float, first_seed: int) -> None:
        self._scenes = scenes
        self._first_seed = first_seed
        self._own_rivals = round(RIVALS * own_language_share)
        self._english = {utterance.source for utterance, _ in speech if utterance.english}
        spoken = defaultdict(list)
        for utterance, alignment in speech:
            classes = alignment.classes(0, len(alignment.steps))
            spoken[utterance.source].append(classes[classes != SILENT])
        self._spoken = {source: np.concatenate(classes) for source, classes in spoken.items()}

    def __getitem__(self, number: int) -> list[Batch]:
        rng = np.random.default_rng(self._first_seed + number)
        sources = [self._scenes.choose_source(rng) for _ in range(SCENES)]
        stagings = [self._scenes.stage(rng, source) for source in sources]
        return [self._hear(rng, sources, stagings) for _ in range(HEARINGS)]

    def _hear(self, rng: Generator, sources: list[str], stagings: list[Staging]) -> Batch:
        scenes = [self._scenes.hear(rng, staging) for staging in stagings]
        inputs, classes, cepstra = (torch.from_numpy(np.stack(part)) for part in zip(*scenes))
        is_english = torch.tensor([source in self._english for source in sources])
        return Batch(inputs, classes, cepstra, torch.from_numpy(self._draw_rivals(rng, sources)), is_english)

    def _draw_rivals(self, rng: Generator, sources: list[str]) -> Integers:
        own = np.stack([rng.choice(self._spoken[source], RIVALS) for source in sources])
        anyone = rng.permutation(own.ravel()).reshape(own.shape)
        is_own = np.arange(RIVALS) < self._own_rivals
        rivals = np.where(is_own, own, anyone)
        rivals[:, 0] = SILENT
        return rivals


def serve(batches: Dataset, steps: range) -> Iterator[Batch]:
    """A batch for each step. A step gets the same batch wherever the steps begin."""
    stage = lru_cache(maxsize=STAGED_IN_CYCLE)(batches.__getitem__)
    for step in steps:
        cycle, step_in_cycle = divmod(step, STEPS_A_CYCLE)
        hearing, place = divmod(step_in_cycle, STAGED_IN_CYCLE)
        yield stage(cycle * STAGED_IN_CYCLE + place)[hearing]
