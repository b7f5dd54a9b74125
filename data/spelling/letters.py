"""Reads the CMU dictionary, and finds which of a word's letters makes which of its sounds."""

import re
from collections import defaultdict
from pathlib import Path

import numba
import numpy as np

Phones = tuple[str, ...]

LETTERS = "abcdefghijklmnopqrstuvwxyz'"
PLAIN_WORD = re.compile(f"[{LETTERS}]+")

# A letter makes no phone, one, or two as x does.
MOST_PHONES = 2
ROUNDS = 8

# At first every sound is as likely as any other of its length.
FIRST_CHANCES = [0.2, 0.02, 0.00005]


def read_dictionary(path: Path) -> dict[str, list[Phones]]:
    """Each word's pronunciations, the usual one first."""
    words = defaultdict(list)
    for line in path.read_text(encoding="utf-8").splitlines():
        entry, *phones = line.split()
        words[entry.split("(")[0]].append(tuple(phones))
    return dict(words)


@numba.njit
def sound_at(phones: np.ndarray, end: int, length: int, kinds: int) -> int:
    """The number of the sound that is made of the phones before `end`, which count from 1. No phones make 0."""
    sound = 0
    for phone in phones[end - length:end]:
        sound = sound * kinds + phone
    return sound


@numba.njit
def forward(letters: np.ndarray, phones: np.ndarray, chances: np.ndarray, kinds: int) -> np.ndarray:
    """The chance that the first i letters make the first j phones."""
    totals = np.zeros((len(letters) + 1, len(phones) + 1))
    totals[0, 0] = 1
    for i in range(1, len(letters) + 1):
        for j in range(len(phones) + 1):
            for length in range(min(j, MOST_PHONES) + 1):
                totals[i, j] += totals[i - 1, j - length] * chances[letters[i - 1], sound_at(phones, j, length, kinds)]
    return totals


@numba.njit
def count_sounds(letters: np.ndarray, phones: np.ndarray, chances: np.ndarray, kinds: int, counts: np.ndarray) -> None:
    """Adds the chance that each letter makes each sound in this word, over all its alignments."""
    totals = forward(letters, phones, chances, kinds)
    rest = np.zeros_like(totals)
    rest[-1, -1] = 1 / (totals[-1, -1] + 1e-300)
    for i in range(len(letters), 0, -1):
        for j in range(len(phones) + 1):
            for length in range(min(j, MOST_PHONES) + 1):
                sound = sound_at(phones, j, length, kinds)
                from_here = chances[letters[i - 1], sound] * rest[i, j]
                rest[i - 1, j - length] += from_here
                counts[letters[i - 1], sound] += totals[i - 1, j - length] * from_here


@numba.njit
def trace_back(letters: np.ndarray, phones: np.ndarray, chances: np.ndarray, kinds: int) -> np.ndarray:
    """How many phones each letter makes. A tie goes to the earlier letter, so that doubled ones are always alike."""
    totals = forward(letters, phones, chances, kinds)
    lengths = np.zeros(len(letters), np.int64)
    j = len(phones)
    for i in range(len(letters), 0, -1):
        best = 0.0
        for length in range(min(j, MOST_PHONES) + 1):
            chance = totals[i - 1, j - length] * chances[letters[i - 1], sound_at(phones, j, length, kinds)]
            if chance > 1.2 * best:
                best = chance
                lengths[i - 1] = length
        j -= lengths[i - 1]
    return lengths


def align(words: dict[str, Phones]) -> dict[str, list[Phones]]:
    """The sound of each letter, by expectation maximisation. Words such as "w", with too many phones, are left out."""
    names = ["", *sorted({phone for phones in words.values() for phone in phones})]
    numbered = {word: (np.array([LETTERS.index(letter) for letter in word]), np.array([names.index(p) for p in phones]))
                for word, phones in words.items() if len(phones) <= MOST_PHONES * len(word)}

    kinds = len(names)
    chances = np.tile(np.repeat(FIRST_CHANCES, [1, kinds - 1, kinds * kinds - kinds]), (len(LETTERS), 1))
    for _ in range(ROUNDS):
        counts = np.full_like(chances, 1e-9)
        for letters, phones in numbered.values():
            count_sounds(letters, phones, chances, kinds, counts)
        chances = counts / counts.sum(axis=1, keepdims=True)

    aligned = {}
    for word, (letters, phones) in numbered.items():
        edges = np.cumsum([0, *trace_back(letters, phones, chances, kinds)])
        aligned[word] = [words[word][first:end] for first, end in zip(edges, edges[1:])]
    return aligned
