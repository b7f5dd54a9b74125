"""Where an episode's speech is heard: what lies between the words, behind them, and in the way."""

import subprocess
from dataclasses import dataclass, field

import numpy as np
import scipy.fft
from numpy.random import Generator

import degrade
import scenes
import sounds
from bands import RATE, STEP, Floats
from commands import pick
from corpus import Corpus
from labelling import Speech
from sounds import Sounds, log_uniform

# The held-out recordings are short, so a longer track hears one over again.
LONGEST_SOUND = 6 * RATE

MICROPHONE_BINS = 161


@dataclass(frozen=True)
class Said:
    """Something in a track: its kind, its words or phones, and its times in seconds."""

    kind: str
    text: str
    start: float
    end: float


@dataclass
class Track:
    """Audio at a loudness of 1, with what is said in it."""

    samples: Floats = field(default_factory=lambda: np.zeros(0, np.float32))
    said: list[Said] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return len(self.samples) / RATE

    def add(self, samples: Floats, kind: str | None = None, text: str = "") -> None:
        if kind:
            self.said.append(Said(kind, text, self.seconds, self.seconds + len(samples) / RATE))
        self.samples = np.concatenate([self.samples, samples])

    def pause(self, seconds: float) -> None:
        self.add(np.zeros(round(seconds * RATE), np.float32))


def change_tempo(track: Track, tempo: float) -> Track:
    raw = ["-f", "f32le", "-ar", str(RATE), "-ac", "1"]
    command = ["ffmpeg", "-v", "error", *raw, "-i", "-", "-af", f"atempo={tempo}", *raw, "-"]
    changed = subprocess.run(command, input=track.samples.tobytes(), stdout=subprocess.PIPE, check=True)
    said = [Said(each.kind, each.text, each.start / tempo, each.end / tempo) for each in track.said]
    return Track(np.frombuffer(changed.stdout, np.float32), said)


@dataclass(frozen=True)
class Microphone:
    """A smooth gain for each frequency, which may end in a narrow band."""

    gains: Floats

    @staticmethod
    def choose(rng: Generator) -> "Microphone":
        gains = sounds.random_response(rng, MICROPHONE_BINS, rng.uniform(0, 4))
        hertz = np.linspace(0, RATE / 2, MICROPHONE_BINS)
        is_telephone = rng.random() < 0.08
        return Microphone(gains * ((hertz > 250) & (hertz < 3500)) if is_telephone else gains)

    def hear(self, track: Track) -> Track:
        size = scipy.fft.next_fast_len(len(track.samples), real=True)
        spectrum = scipy.fft.rfft(track.samples, size)
        gains = np.interp(np.linspace(0, 1, len(spectrum)), np.linspace(0, 1, MICROPHONE_BINS), self.gains)
        heard = scipy.fft.irfft(spectrum * gains.astype(np.float32), size)[:len(track.samples)]
        return Track(degrade.at_level(heard, degrade.UNCHANGED), track.said)


def lose_faint_edges(rng: Generator, samples: Floats) -> Floats:
    """As a noise gate or an automatic trimmer leaves a word."""
    powers = np.square(samples[:len(samples) // STEP * STEP]).reshape(-1, STEP).mean(axis=1)
    loud = np.flatnonzero(powers >= powers.max() * degrade.below(rng, 18, 35) ** 2)
    return samples[loud[0] * STEP:(loud[-1] + 1) * STEP]


class Rooms:
    """Makes talk, and degrades tracks, with held-out sentences and sounds."""

    def __init__(self, corpus: Corpus, sentences: Speech, library: Sounds) -> None:
        self._corpus = corpus
        self._sentences = sentences
        self.sounds = library

    def talk(self, rng: Generator, seconds: float, source: str | None = None) -> Track:
        """Whole sentences with pauses between them, from one source or from all."""
        sentences = [each for each in self._sentences if source in (None, each[0].source)]
        track = Track()
        while track.seconds < seconds:
            utterance, alignment = pick(rng, sentences)
            track.pause(rng.uniform(0.1, 0.8))
            for word, steps in zip(utterance.words, alignment.words()):
                start, end = track.seconds + steps * STEP / RATE
                track.said.append(Said("talk", " ".join(word), start, end))
            track.add(scenes.cut(self._corpus, utterance, alignment, 0, len(alignment.steps)).samples)
        return track

    def chatter(self, rng: Generator, seconds: float) -> Floats:
        """Speech that sounds from its first sample to its last."""
        utterance, alignment = pick(rng, self._sentences)
        words = alignment.words()
        first = words[rng.integers(len(words) // 2 + 1), 0]
        last = min(int(np.searchsorted(words[:, 1], first + seconds * RATE / STEP)), len(words) - 1)
        return scenes.cut(self._corpus, utterance, alignment, first, words[last, 1]).samples

    def keep_clean(self, rng: Generator, track: Track) -> Track:
        """With faint noise, or with the exact zeros that it has."""
        noise = degrade.at_level(self.sounds.noise(rng, len(track.samples)), degrade.below(rng, 32, 55))
        return Track(track.samples + noise, track.said) if rng.random() < 0.8 else track

    def spoil(self, rng: Generator, track: Track) -> Track:
        """With one fault or a few."""
        if rng.random() < 0.12 and track.seconds > 2:
            track = change_tempo(track, log_uniform(rng, 0.5, 1.6))
        samples = track.samples
        if rng.random() < 0.22:
            samples = degrade.add_echo(samples, self.sounds.room(rng))
        if rng.random() < 0.14:
            talk = self.talk(rng, track.seconds + 1).samples[-len(samples):]
            samples = samples + talk * np.float32(degrade.below(rng, 11, 22))
        if rng.random() < 0.55:
            background = np.resize(self.sounds.background(rng, min(len(samples), LONGEST_SOUND)), len(samples))
            samples = samples + degrade.at_level(background, degrade.below(rng, 6, 22))
        samples = self.keep_clean(rng, Track(samples)).samples
        for fault, chance in [(degrade.clip, 0.12), (degrade.control_gain, 0.12), (degrade.drop_out, 0.03)]:
            if rng.random() < chance:
                samples = fault(rng, samples)
        return Track(samples, track.said)
