"""A frame's class: which third of which phone it is in, and the phones on either side, packed in one integer."""

from typing import Generic, NamedTuple, TypeVar

import numpy as np
from torch import Tensor

from bands import Integers
from corpus import SILENCE

STATES = 3
MOST_PHONES = 256

# Silence is one class, whatever lies around it.
SILENT = 0

# A frame that teaches nothing, such as one where only somebody in the background speaks.
UNLABELLED = -1

Numbers = TypeVar("Numbers", np.ndarray, Tensor)


class Triphones(NamedTuple, Generic[Numbers]):
    left: Numbers
    centre: Numbers
    right: Numbers
    state: Numbers


def unpack(classes: Numbers) -> Triphones[Numbers]:
    phones = classes // STATES
    return Triphones(
        left=phones // MOST_PHONES ** 2,
        centre=phones // MOST_PHONES % MOST_PHONES,
        right=phones % MOST_PHONES,
        state=classes % STATES)


def spell(phones: Integers) -> Integers:
    """The classes of a string of phones between silences, as [phone, state]."""
    padded = np.concatenate([[SILENCE], phones, [SILENCE]])
    packed = (padded[:-2] * MOST_PHONES + phones) * MOST_PHONES + padded[2:]
    classes = packed[:, None] * STATES + np.arange(STATES)
    return np.where(phones[:, None] == SILENCE, SILENT, classes)
