"""Aligns the whole corpus: first from nothing, and then again with an encoder that learned from the first times."""

import pickle
import struct
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import aligner
import bands
import triphones
from aligner import Alignment
from bands import BANDS, Floats, Integers
from corpus import SILENCE, Corpus, Utterance
from dictionary import Dictionary
from network import STRIDE, Encoder
from pronounce import Word
from triphones import SILENT, STATES

Speech = list[tuple[Utterance, Alignment]]

FIRST_ENCODER = Path(__file__).parent / "first" / "encoder-1.bin"

# A frame further under the loudest than this starts out as silence.
QUIET = 10 ** -2.7

# Cosines are scaled by this to serve as log likelihoods, against which a pause has its price.
SHARPNESS = 8

# In each source, the utterances that fit their text worst are dropped: most were misread, by speaker or by espeak-ng.
WORST_PERCENT = 4

MOST_PRONUNCIATIONS = 3


def read_first_encoder() -> Iterator[tuple[Tensor, Tensor, int]]:
    """Each layer's kernel, biases and dilation."""
    with FIRST_ENCODER.open("rb") as file:
        _, count = struct.unpack("<4si", file.read(8))
        inputs = BANDS
        for _ in range(count):
            reach, dilation, outputs = struct.unpack("<3i", file.read(12))
            weights = np.fromfile(file, "<f2", outputs * (2 * reach + 1) * inputs).reshape(outputs, -1, inputs)
            biases = np.fromfile(file, "<f2", outputs)
            kernel = torch.tensor(weights).float()[:, None].permute(0, 3, 1, 2)
            yield kernel, torch.tensor(biases).float(), dilation
            inputs = outputs


def first_features(layers: list[tuple[Tensor, Tensor, int]], powers: Floats) -> Floats:
    """The first encoder's frames, which ignore the voice better than cepstra do, and each frame's level."""
    totals = torch.from_numpy(powers.sum(axis=1))
    recent_peaks = functional.max_pool1d(functional.pad(totals, (50, 3))[None], 54, stride=1)[0]
    levels = (torch.from_numpy(powers) / (recent_peaks[:, None] + 1e-20) + 1e-5).log()
    values = levels[None, None].permute(0, 3, 1, 2)
    for index, (kernel, biases, dilation) in enumerate(layers):
        padding = (0, kernel.shape[3] // 2 * dilation)
        values = functional.conv2d(values.relu() if index else values, kernel, biases, 1, padding, (1, dilation))
    directions = functional.normalize(values[0, :, 0].T, dim=1)
    level = (totals / (totals.max() + 1e-20) + QUIET / 10).log()
    return torch.column_stack([directions, level]).numpy()


def align_from_nothing(corpus: Corpus) -> Speech:
    layers = list(read_first_encoder())
    features = []
    loud = []
    for utterance in corpus.utterances:
        powers = bands.powers(corpus.samples(utterance))
        totals = powers.sum(axis=1)
        features.append(first_features(layers, powers))
        loud.append(totals >= QUIET * totals.max())
    chains = [aligner.chain(corpus, utterance) for utterance in corpus.utterances]
    return keep_best(corpus.utterances, aligner.flat_start(chains, features, loud))


def classes_without_pauses(slots: Integers) -> Integers:
    """The class of each step, where a word's neighbours are the words around it."""
    classes = np.full((len(slots), STATES), SILENT)
    classes[slots != SILENCE] = triphones.spell(slots[slots != SILENCE])
    return classes.ravel()


def hear(encoder: Encoder, corpus: Corpus, utterance: Utterance) -> Floats:
    """The encoder's direction for every 10 ms."""
    powers = bands.powers(corpus.samples(utterance))
    # oneDNN would build a kernel for each new length, which takes longer than the work does.
    with torch.backends.mkldnn.flags(enabled=False):
        directions = encoder.encode(powers).directions
    return directions.repeat(STRIDE, axis=0)[:len(powers)]


class Labeller:
    """Aligns one utterance at a time with an encoder's prototypes."""

    def __init__(self, encoder: Encoder, corpus: Corpus) -> None:
        self._encoder = encoder
        self._corpus = corpus
        self._every_phone = self._prototypes(triphones.spell(np.arange(len(corpus.phones)))[:, 1])

    def align(self, utterance: Utterance, directions: Floats) -> Alignment | None:
        slots = aligner.chain(self._corpus, utterance)
        own = self._prototypes(classes_without_pauses(slots))
        scores = SHARPNESS * directions @ np.concatenate([own, self._every_phone]).T
        return aligner.align(slots, scores, np.arange(len(own)))

    def choose_pronunciations(self, utterance: Utterance, ways: list[list[Word]], directions: Floats) -> Utterance:
        """Gives each word the one of its ways that fits best.

        The utterance is aligned with every word's first way, then its second, and so on. The paths are compared in
        the frames that the first gave to the word.
        """
        ranks = range(min(MOST_PRONUNCIATIONS, max(map(len, ways))))
        readings = [replace(utterance, words=[own[min(rank, len(own) - 1)] for own in ways]) for rank in ranks]
        usual = self.align(readings[0], directions) if len(readings) > 1 else None
        if usual is None:
            return readings[0]

        alignments = [usual, *(self.align(reading, directions) for reading in readings[1:])]
        fits = [self._fit_in_spans(found, directions, usual.words()) for found in alignments]
        best_ranks = np.argmax(fits, axis=0)
        return replace(utterance, words=[readings[rank].words[place] for place, rank in enumerate(best_ranks)])

    def _fit_in_spans(self, alignment: Alignment | None, directions: Floats, spans: Integers) -> np.ndarray:
        if alignment is None:
            return np.full(len(spans), -np.inf)
        on_path = self._prototypes(classes_without_pauses(alignment.slots))[alignment.steps]
        so_far = np.append(0, np.cumsum(np.sum(on_path * directions, axis=1)))
        return so_far[spans[:, 1]] - so_far[spans[:, 0]]

    @torch.no_grad()
    def _prototypes(self, classes: Integers) -> Floats:
        return self._encoder.prototypes(torch.from_numpy(classes)).numpy()


def align_with(
        encoder: Encoder, corpus: Corpus, held_out_only: bool = False, dictionary: Dictionary | None = None) -> Speech:
    """With a dictionary, English utterances come back with its phones in place of espeak-ng's."""
    labeller = Labeller(encoder, corpus)
    utterances = [utterance for utterance in corpus.utterances if utterance.is_held_out or not held_out_only]
    alignments = []
    for index, utterance in enumerate(utterances):
        directions = hear(encoder, corpus, utterance)
        ways = dictionary.pronounce(utterance.english) if dictionary else []
        if ways and all(corpus.has_phones(own[0]) for own in ways):
            utterances[index] = labeller.choose_pronunciations(utterance, ways, directions)
        alignments.append(labeller.align(utterances[index], directions))
    return keep_best(utterances, alignments)


def keep_best(utterances: list[Utterance], alignments: list[Alignment | None]) -> Speech:
    aligned = [(utterance, found) for utterance, found in zip(utterances, alignments) if found]
    fits = defaultdict(list)
    for utterance, found in aligned:
        fits[utterance.source].append(found.fit)
    least = {source: np.percentile(own, WORST_PERCENT) for source, own in fits.items()}
    return [(utterance, found) for utterance, found in aligned if found.fit >= least[utterance.source]]


def save(speech: Speech, path: Path) -> None:
    path.write_bytes(pickle.dumps(speech))


def load(path: Path) -> Speech:
    return pickle.loads(path.read_bytes())
