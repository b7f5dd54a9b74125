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
from corpus import Corpus, Utterance
from labelling import Speech
from mixes import DENSE, Mix
from network import STRIDE, to_input
from sounds import Sounds, log_uniform
from triphones import SILENT, UNLABELLED

FRAMES = 128

# A frame's class holds for the samples around its middle.
HALF_FRAME = (FRAME - STEP) // 2

SHORTEST_PIECE = 15
LONGEST_MARGIN = 25
LONGEST_TRIM = 12

# The network looks far enough ahead to hear a word in front coming, this many steps before it.
FOREWARNING = 12

FADE = np.linspace(0, 1, RATE // 200, dtype=np.float32)


class Scene(NamedTuple):
    """The network's input, and for each of its frames a class and clean cepstra."""

    inputs: Floats
    classes: Integers
    cepstra: Floats


class Staging(NamedTuple):
    """A scene before it has a voice and a microphone: its spectra as heard and when clean, and its classes."""

    heard: Floats
    clean: Floats
    classes: Integers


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
        self._voices: dict[tuple[str, str], Speech] = defaultdict(list)
        for utterance, alignment in speech:
            self._speech[utterance.source].append((utterance, alignment))
            self._voices[utterance.source, utterance.speaker].append((utterance, alignment))
        weights = np.array([mix.source_weights.get(source, 1) for source in self._speech])
        self._shares = weights / weights.sum()

    def choose_source(self, rng: Generator) -> str:
        return str(rng.choice(list(self._speech), p=self._shares))

    def make(self, rng: Generator, source: str) -> Scene:
        return self.hear(rng, self.stage(rng, source))

    def stage(self, rng: Generator, source: str) -> Staging:
        """The costly part of making a scene, which works on samples."""
        starts = degrade.random_hops(rng, FRAMES * STRIDE, self._mix.usual_speeds)
        steps = (starts[-1] + FRAME) // STEP + 1
        has_speech = rng.random() > self._mix.speechless
        laid = self._lay_out(rng, source, steps) if has_speech else Piece.silence(steps)
        heard = self.surround(rng, laid)
        samples = degrade.record(rng, heard.samples)
        if has_speech and rng.random() < self._mix.gated:
            samples = gate(rng, samples, laid.classes)

        middles = (starts[::STRIDE] + starts[1::STRIDE] + FRAME) // 2
        classes = heard.classes[middles // STEP]
        return Staging(bands.spectra(samples, starts), bands.spectra(laid.samples, starts), classes)

    def hear(self, rng: Generator, staging: Staging) -> Scene:
        """The cheap part: another length of vocal tract, another microphone and perhaps another sample rate."""
        warp = degrade.random_warp(rng, self._mix.highest_warp)
        powers = degrade.to_bands(rng, staging.heard, warp)
        return Scene(to_input(powers), staging.classes, clean_cepstra(staging.clean @ bands.filters(warp)))

    def surround(self, rng: Generator, speech: Piece) -> Piece:
        """Puts speech in a room, with sounds and perhaps other talk."""
        samples = speech.samples
        classes = speech.classes
        if rng.random() < self._mix.echo:
            room = self._sounds.far_room if rng.random() < self._mix.far else self._sounds.room
            samples = degrade.add_echo(samples, room(rng))
        if rng.random() < self._mix.talk:
            talk = self._lay_out(rng, self.choose_source(rng), len(classes))
            samples = samples + talk.samples * np.float32(degrade.below(rng, 8, 22))
            classes = label_talk(classes, talk.classes, self._mix.attention)
        return Piece(degrade.add_backgrounds(rng, samples, self._sounds), classes)

    def _lay_out(self, rng: Generator, source: str, steps: int) -> Piece:
        """Pieces of speech with gaps between them. Some scenes begin or end right at a word, as a trimmed clip does."""
        speech = self._choose_voices(rng, source)
        pieces = [] if rng.random() < 0.4 else [self._gap(rng)]
        pieces.append(self._speak(rng, speech))
        while sum(len(piece.classes) for piece in pieces) < steps:
            pieces += [self._gap(rng), self._speak(rng, speech)]

        laid = Piece.join(pieces)
        first = 0 if rng.random() < 0.7 else len(laid.classes) - steps
        return Piece(laid.samples[first * STEP:][:steps * STEP], laid.classes[first:][:steps])

    def _choose_voices(self, rng: Generator, source: str) -> Speech:
        """All the speech of a source, or that of one speaker in it."""
        speech = self._speech[source]
        if rng.random() >= self._mix.one_voice:
            return speech
        utterance, _ = speech[rng.integers(len(speech))]
        return self._voices[source, utterance.speaker]

    def _gap(self, rng: Generator) -> Piece:
        gap = Piece.silence(round(log_uniform(rng, 3, self._mix.longest_gap)))
        if rng.random() < 0.2:
            event = degrade.at_level(self._sounds.event(rng), degrade.below(rng, -5, 15))[:len(gap.samples)]
            gap.samples[:len(event)] = event
        return gap

    def _speak(self, rng: Generator, speech: Speech) -> Piece:
        """A word or a run of words, with some of the pause that the speaker left on either side."""
        utterance, alignment = speech[rng.integers(len(speech))]
        words = alignment.words()
        wanted = SHORTEST_PIECE if rng.random() < self._mix.lone_word else rng.integers(50, 250)
        latest_start = max(1, int(np.searchsorted(words[:, 0], words[-1, 1] - wanted, side="right")))
        first_word = find_slowest(utterance, words, rng.integers(latest_start, size=self._mix.word_draws))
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


def find_slowest(utterance: Utterance, spans: Integers, places: Integers) -> int:
    """Of the words at these places, the one whose phones last longest on average."""
    def steps_a_phone(place: int) -> float:
        first, end = spans[place]
        return float(end - first) / len(utterance.words[place])

    return int(max(places, key=steps_a_phone))


def label_talk(front: Integers, behind: Integers, attention: int) -> Integers:
    """The classes of speech that has talk behind it.

    Talk counts as silence for `attention` steps after the speech in front, and just before it. Elsewhere the network
    cannot know that it is behind anything, so it has no label.
    """
    is_unknown = (front == SILENT) & (behind != SILENT)
    if attention:
        steps = np.arange(len(front))
        spoken_before = np.append(0, np.cumsum(front != SILENT))
        earliest = np.maximum(steps - attention, 0)
        end = np.minimum(steps + FOREWARNING + 1, len(front))
        is_unknown &= spoken_before[end] == spoken_before[earliest]
    return np.where(is_unknown, UNLABELLED, front)


def gate(rng: Generator, samples: Floats, classes: Integers) -> Floats:
    """Exact zeros between the words, as from a noise gate."""
    hold = np.ones(2 * rng.integers(0, 12) + 1)
    is_open = np.convolve(classes != SILENT, hold, mode="same") > 0
    return samples * is_open.repeat(STEP)
