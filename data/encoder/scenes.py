"""Training scenes: a few seconds of words and phrases among other sounds, with the class of each frame."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

import bands
import degrade
from aligner import Alignment
from bands import FRAME, RATE, STEP, Floats, Integers
from cepstra import clean_cepstra
from corpus import ARABIC, FESTVOX, Corpus, Utterance
from labelling import Speech
from network import STRIDE, to_input
from sounds import Sounds, log_uniform
from triphones import SILENT, UNLABELLED

FRAMES = 128

# How often a source is drawn, against one language of Common Voice.
SOURCE_WEIGHTS = {
    "en": 17, "librispeech": 14, "speechocean": 12, "speech-commands": 3, ARABIC: 4, FESTVOX: 1.5,
    "zh-CN": 2.5, "zh-TW": 1.5, "de": 1.5, "es": 1.5, "fr": 1.5,
    "ar": 0.5, "cnh": 0.5, "fy-NL": 0.5, "mn": 0.5, "ga-IE": 0.5,
}

# A frame's class holds for the samples around its middle.
HALF_FRAME = (FRAME - STEP) // 2

SHORTEST_PIECE = 15
LONGEST_MARGIN = 25
LONGEST_TRIM = 12
FADE = np.linspace(0, 1, RATE // 200, dtype=np.float32)


@dataclass(frozen=True)
class Mix:
    """The share of scenes in which nobody speaks, the share of word edges that are cut off, and the longest gap."""

    speechless: float
    trimmed: float
    longest_gap: int


# The first round of training is nearly all speech. The second is more as a listener hears the world.
DENSE = Mix(speechless=0.05, trimmed=0, longest_gap=50)
SPARSE = Mix(speechless=0.1, trimmed=0.15, longest_gap=80)


class Scene(NamedTuple):
    """The network's input, and for each of its frames a class and clean cepstra."""

    inputs: Floats
    classes: Integers
    cepstra: Floats


@dataclass(frozen=True)
class Piece:
    """Samples, with a class for every 10 ms of them."""

    samples: Floats
    classes: Integers

    @staticmethod
    def silence(steps: int) -> "Piece":
        return Piece(np.zeros(steps * STEP, np.float32), np.full(steps, SILENT))

    @staticmethod
    def join(pieces: list["Piece"]) -> "Piece":
        samples = np.concatenate([piece.samples for piece in pieces])
        classes = np.concatenate([piece.classes for piece in pieces])
        return Piece(samples, classes)


def cut(corpus: Corpus, utterance: Utterance, alignment: Alignment, first: int, end: int) -> Piece:
    """Some frames of an utterance at a loudness of 1, faded so that the cut does not click."""
    samples = corpus.samples(utterance, first * STEP + HALF_FRAME, end * STEP + HALF_FRAME)
    samples[:len(FADE)] *= FADE
    samples[-len(FADE):] *= FADE[::-1]
    return Piece(degrade.at_level(samples, degrade.UNCHANGED), alignment.classes(first, end))


class Scenes:
    """Makes scenes from the speech and sounds that it is given. All that is random comes from the caller."""

    def __init__(self, corpus: Corpus, speech: Speech, sounds: Sounds, mix: Mix = DENSE) -> None:
        self._mix = mix
        self._corpus = corpus
        self._sounds = sounds
        self._speech: dict[str, Speech] = defaultdict(list)
        for utterance, alignment in speech:
            self._speech[utterance.source].append((utterance, alignment))
        weights = np.array([SOURCE_WEIGHTS.get(source, 1) for source in self._speech])
        self._shares = weights / weights.sum()

    def choose_source(self, rng: Generator) -> str:
        return str(rng.choice(list(self._speech), p=self._shares))

    def make(self, rng: Generator, source: str) -> Scene:
        starts = degrade.random_hops(rng, FRAMES * STRIDE)
        steps = (starts[-1] + FRAME) // STEP + 1
        has_speech = rng.random() > self._mix.speechless
        laid = self._lay_out(rng, source, steps) if has_speech else Piece.silence(steps)
        heard = self.surround(rng, laid)
        samples = degrade.record(rng, heard.samples)
        if has_speech and rng.random() < 0.12:
            samples = gate(rng, samples, laid.classes)

        warp = degrade.random_warp(rng)
        powers = degrade.to_bands(rng, bands.spectra(samples, starts), warp)
        clean_powers = bands.spectra(laid.samples, starts) @ bands.filters(warp)
        middles = (starts[::STRIDE] + starts[1::STRIDE] + FRAME) // 2
        return Scene(to_input(powers), heard.classes[middles // STEP], clean_cepstra(clean_powers))

    def surround(self, rng: Generator, speech: Piece) -> Piece:
        """Puts speech in a room, with sounds and perhaps other talk."""
        samples = speech.samples
        classes = speech.classes
        if rng.random() < 0.38:
            samples = degrade.add_echo(samples, self._sounds.room(rng))
        if rng.random() < 0.17:
            talk = self._lay_out(rng, self.choose_source(rng), len(classes))
            samples = samples + talk.samples * np.float32(degrade.below(rng, 8, 22))
            classes = np.where((classes == SILENT) & (talk.classes != SILENT), UNLABELLED, classes)
        return Piece(degrade.add_backgrounds(rng, samples, self._sounds), classes)

    def _lay_out(self, rng: Generator, source: str, steps: int) -> Piece:
        """Pieces of speech with gaps between them. Some scenes begin or end right at a word, as a trimmed clip does."""
        pieces = [] if rng.random() < 0.4 else [self._gap(rng)]
        pieces.append(self._speak(rng, source))
        while sum(len(piece.classes) for piece in pieces) < steps:
            pieces += [self._gap(rng), self._speak(rng, source)]

        laid = Piece.join(pieces)
        first = 0 if rng.random() < 0.7 else len(laid.classes) - steps
        return Piece(laid.samples[first * STEP:][:steps * STEP], laid.classes[first:][:steps])

    def _gap(self, rng: Generator) -> Piece:
        gap = Piece.silence(round(log_uniform(rng, 3, self._mix.longest_gap)))
        if rng.random() < 0.2:
            event = degrade.at_level(self._sounds.event(rng), degrade.below(rng, -5, 15))[:len(gap.samples)]
            gap.samples[:len(event)] = event
        return gap

    def _speak(self, rng: Generator, source: str) -> Piece:
        """A word or a run of words, with some of the pause that the speaker left on either side."""
        utterance, alignment = self._speech[source][rng.integers(len(self._speech[source]))]
        words = alignment.words()
        wanted = SHORTEST_PIECE if rng.random() < 0.45 else rng.integers(50, 250)
        latest_start = max(1, int(np.searchsorted(words[:, 0], words[-1, 1] - wanted, side="right")))
        first_word = int(rng.integers(latest_start))
        last_word = min(int(np.searchsorted(words[:, 1], words[first_word, 0] + wanted)), len(words) - 1)

        earliest = words[first_word - 1, 1] if first_word > 0 else 0
        latest = words[last_word + 1, 0] if last_word + 1 < len(words) else len(alignment.steps)
        margins = rng.integers(LONGEST_MARGIN, size=2) * (rng.random() < 0.7)

        # A gate, or an editor who goes by loudness, takes the faint edge off a word.
        longest_trim = min(LONGEST_TRIM, (words[last_word, 1] - words[first_word, 0]) // 4)
        is_trimmed = rng.random(size=2) < self._mix.trimmed
        margins = np.where(is_trimmed, -rng.integers(longest_trim + 1, size=2), margins)

        first = max(earliest, words[first_word, 0] - margins[0])
        end = min(latest, words[last_word, 1] + margins[1])
        piece = cut(self._corpus, utterance, alignment, first, end)
        return Piece(piece.samples * np.float32(degrade.below(rng, -3, 3)), piece.classes)


def gate(rng: Generator, samples: Floats, classes: Integers) -> Floats:
    """Exact zeros between the words, as from a noise gate."""
    hold = np.ones(2 * rng.integers(0, 12) + 1)
    is_open = np.convolve(classes != SILENT, hold, mode="same") > 0
    return samples * is_open.repeat(STEP)
