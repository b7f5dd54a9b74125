"""The speech that the encoder never heard, as words that can be cut at any phone."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

import scenes
from aligner import Alignment
from bands import Floats, Integers
from corpus import ARABIC, SILENCE, Corpus, Utterance
from labelling import Speech
from pronounce import Word
from triphones import STATES

# In steps of 10 ms. A shorter word in a sentence is too slurred to stand for a command.
SHORTEST_WORD = 26

# How much of the pause beside a word goes with it, since the aligner may have missed a faint edge.
MARGIN = 4


@dataclass(frozen=True)
class Saying:
    """One word in one utterance. `edges` has the first step of each phone, and the step after the last."""

    corpus: Corpus
    utterance: Utterance
    alignment: Alignment
    edges: Integers

    def samples(self, first_phone: int, end_phone: int) -> Floats:
        piece = scenes.cut(self.corpus, self.utterance, self.alignment, self.edges[0], self.edges[-1])
        first, end = (self.edges[[first_phone, end_phone]] - self.edges[0]) * scenes.STEP
        part = piece.samples[first:end].copy()
        part[:len(scenes.FADE)] *= scenes.FADE
        part[-len(scenes.FADE):] *= scenes.FADE[::-1]
        return part


# For each word, each speaker's sayings of it.
Lexicon = dict[Word, dict[str, list[Saying]]]


def find_edges(alignment: Alignment) -> list[Integers]:
    """The edges of each word's phones, with a margin where a pause allows one."""
    pauses = np.flatnonzero(alignment.slots == SILENCE)
    words = []
    for before, after in zip(pauses, pauses[1:]):
        earliest, *inner, latest = np.searchsorted(alignment.steps, STATES * np.arange(before, after + 2))
        edges = np.array(inner)
        edges[0] = max(earliest, edges[0] - MARGIN)
        edges[-1] = min(latest, edges[-1] + MARGIN)
        words.append(edges)
    return words


def gather_lexicons(corpus: Corpus, speech: Speech) -> dict[str, Lexicon]:
    """A lexicon for each source."""
    lexicons: dict[str, Lexicon] = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for utterance, alignment in speech:
        for word, edges, (first, end) in zip(utterance.words, find_edges(alignment), alignment.words()):
            if utterance.source == ARABIC or (end - first >= SHORTEST_WORD and len(word) > 1):
                saying = Saying(corpus, utterance, alignment, edges)
                lexicons[utterance.source][word][utterance.speaker].append(saying)
    return {source: {word: dict(voices) for word, voices in lexicon.items()} for source, lexicon in lexicons.items()}
