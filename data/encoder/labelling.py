"""Aligns the whole corpus: first from nothing, and then again with an encoder that learned from the first times."""

import pickle
import struct
from collections import defaultdict
from collections.abc import Iterator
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
from network import STRIDE, Encoder
from triphones import SILENT, STATES

Speech = list[tuple[Utterance, Alignment]]

FIRST_ENCODER = Path(__file__).parent / "first" / "encoder-1.bin"

# A frame further under the loudest than this starts out as silence.
QUIET = 10 ** -2.7

# Cosines are scaled by this to serve as log likelihoods, against which a pause has its price.
SHARPNESS = 8

# In each source, the utterances that fit their text worst are dropped: most were misread, by speaker or by espeak-ng.
WORST_PERCENT = 4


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


@torch.no_grad()
def align_with(encoder: Encoder, corpus: Corpus, held_out_only: bool = False) -> Speech:
    utterances = [utterance for utterance in corpus.utterances if utterance.is_held_out or not held_out_only]
    every_phone = np.arange(len(corpus.phones))
    phone_loop = encoder.prototypes(torch.from_numpy(triphones.spell(every_phone)[:, 1])).numpy()
    alignments = []
    for utterance in utterances:
        powers = bands.powers(corpus.samples(utterance))
        # oneDNN would build a kernel for each new length, which takes longer than the work does.
        with torch.backends.mkldnn.flags(enabled=False):
            directions = encoder.encode(powers).directions
        slots = aligner.chain(corpus, utterance)
        own = encoder.prototypes(torch.from_numpy(classes_without_pauses(slots))).numpy()
        cosines = directions @ np.concatenate([own, phone_loop]).T
        scores = SHARPNESS * cosines.repeat(STRIDE, axis=0)[:len(powers)]
        alignments.append(aligner.align(slots, scores, np.arange(len(own))))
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
