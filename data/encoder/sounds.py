"""Everything that is not speech: rooms, recorded sounds, music, beeps, hum and noise."""

from pathlib import Path

import numba
import numpy as np
import scipy.fft
from numpy.random import Generator

import music
from audio import decode
from bands import RATE, Floats
from corpus import FULL_SCALE

RECORDED = ["indoors", "outdoors", "keyboard"]
MUSIC_PIECES = 400
NOISES = 500
NOISE_SAMPLES = 2 ** 16

# The optional recordings, as their publishers lay them out. Only these have licences that ask no more than credit.
AMBIENCES = "birds boat city coffee-shop fireplace rain storm stream summer-night train waves wind".split()
PERFORMERS = ["Hungarian", "Karissa", "Kevin_MacLeod", "sorohanro"]
OPTIONAL_FILES = {
    "ambience": [f"blanket/data/resources/sounds/{name}.ogg" for name in AMBIENCES],
    "played music": [f"librosa-data/audio/{name}*.hq.ogg" for name in PERFORMERS],
}

# No optional recording outweighs the others by its length.
LONGEST_RECORDING = 120 * RATE

# How often each kind is drawn, against the others that there are.
BACKGROUND_WEIGHTS = {
    "music": 0.27, "indoors": 0.17, "outdoors": 0.15, "keyboard": 0.08, "noise": 0.2, "alarm": 0.1, "hum": 0.03,
    "ambience": 0.12, "played music": 0.08,
}

# Validation has the last part of each recording, and some of the rooms, to itself.
ONE_PART_IN = 8


def prepare(corpora: Path, work: Path) -> None:
    folder = corpora / "training-sounds"
    recordings = {name: decode(folder / f"{name}.opus") for name in RECORDED}
    for name, patterns in OPTIONAL_FILES.items():
        paths = [path for pattern in patterns for path in sorted(corpora.glob(pattern))]
        if paths:
            recordings[name] = np.concatenate([decode(path)[:LONGEST_RECORDING] for path in paths])
    rooms = {f"room-{path.stem}": decode(path) for path in sorted(folder.glob("rooms/*.wav"))}
    np.savez(work / "sounds.npz", music=music.synthesise(MUSIC_PIECES, seed=1), **recordings, **rooms)


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def random_response(rng: Generator, bins: int, decibels: float) -> Floats:
    """A smooth gain for each bin up to half the sample rate, which strays from 1 by about this much."""
    knot_hertz = np.array([0, 100, 200, 400, 700, 1100, 1700, 2500, 3500, 5000, 6500, RATE / 2])
    slope = rng.normal() * np.linspace(-1, 1, len(knot_hertz))
    levels = decibels * (slope + 0.7 * rng.normal(size=len(knot_hertz)))
    return np.interp(np.linspace(0, RATE / 2, bins), knot_hertz, 10 ** (levels / 20)).astype(np.float32)


def steady_noise(rng: Generator) -> Floats:
    """From white to brown, coloured at random. Its end runs into its start."""
    bins = NOISE_SAMPLES // 2 + 1
    hertz = np.linspace(0, RATE / 2, bins, dtype=np.float32)
    gains = random_response(rng, bins, 4) / (hertz + 50) ** np.float32(rng.uniform(0, 1))
    spectrum = rng.standard_normal(2 * bins, np.float32).view(np.complex64)
    return scipy.fft.irfft(spectrum * gains)


def hum(rng: Generator, length: int) -> Floats:
    """The mains or a motor: one period of any shape, repeated."""
    period = round(RATE / log_uniform(rng, 45, 400))
    harmonics = np.arange(1, period // 2 + 1)
    amplitudes = rng.normal(size=len(harmonics)) / harmonics ** rng.uniform(0.5, 2)
    return np.resize(np.fft.irfft([0, *amplitudes], period), length).astype(np.float32)


def beep(rng: Generator) -> Floats:
    """One tone, which may have overtones, glide, or ring like a bell."""
    seconds = np.arange(round(log_uniform(rng, 0.04, 0.7) * RATE), dtype=np.float32) / RATE
    hertz = log_uniform(rng, 200, 4500)
    glide = rng.uniform(-0.6, 1) if rng.random() < 0.2 else 0
    phase = 2 * np.pi * hertz * seconds * (1 + glide * seconds)
    tone = np.sin(phase)
    for _ in range(rng.choice([0, 0, 1, 3])):
        ratio = rng.integers(2, 6) if rng.random() < 0.6 else rng.uniform(1.1, 4)
        if ratio * hertz < RATE / 2:
            tone += rng.uniform(0.1, 0.8) * np.sin(ratio * phase)

    ramps = np.minimum(1, np.minimum(seconds, seconds[::-1]) / log_uniform(rng, 0.001, 0.02))
    decay = rng.uniform(3, 20) if rng.random() < 0.4 else 0
    return (tone * ramps * np.exp(-decay * seconds)).astype(np.float32)


def alarm(rng: Generator, length: int) -> Floats:
    """A few beeps, over and over."""
    pause = np.zeros(round(log_uniform(rng, 0.03, 0.8) * RATE), np.float32)
    pattern = np.concatenate([*(beep(rng) for _ in range(rng.choice([1, 1, 2, 3]))), pause])
    return np.resize(np.roll(pattern, rng.integers(len(pattern))), length)


@numba.njit
def play_at(samples: Floats, speed: float, length: int) -> Floats:
    """By linear interpolation. The samples must last that long."""
    played = np.empty(length, np.float32)
    for index in range(length):
        place = index * speed
        whole = int(place)
        played[index] = samples[whole] + (place - whole) * (samples[whole + 1] - samples[whole])
    return played


class Sounds:
    """The sounds and rooms for training, or those held out of it."""

    def __init__(self, work: Path, held_out: bool) -> None:
        with np.load(work / "sounds.npz") as file:
            saved = {name: samples.astype(np.float32) / FULL_SCALE for name, samples in file.items()}
        rooms = [samples for name, samples in saved.items() if name.startswith("room-")]
        self._rooms = [room for index, room in enumerate(rooms) if (index % ONE_PART_IN == 0) == held_out]
        self._recordings = {}
        for name in saved.keys() & BACKGROUND_WEIGHTS.keys():
            training, validation = np.split(saved[name], [-len(saved[name]) // ONE_PART_IN])
            self._recordings[name] = validation if held_out else training
        self._kinds = [kind for kind in BACKGROUND_WEIGHTS if kind in saved or kind not in OPTIONAL_FILES]
        weights = np.array([BACKGROUND_WEIGHTS[kind] for kind in self._kinds])
        self._shares = weights / weights.sum()
        rng = np.random.default_rng(int(held_out))
        self._noises = [steady_noise(rng) for _ in range(NOISES)]

    def noise(self, rng: Generator, length: int) -> Floats:
        loop = self._noises[rng.integers(NOISES)]
        start = NOISE_SAMPLES - rng.integers(NOISE_SAMPLES)
        rounds = (start + length) // NOISE_SAMPLES + 1
        return np.concatenate([loop[start:], *[loop] * (rounds - 1)])[:length]

    def room(self, rng: Generator) -> Floats:
        """A real response from its direct sound on, mostly made drier so that a hall can be a living room."""
        response = self._response(rng)
        if rng.random() < 0.2:
            return response

        seconds = np.arange(len(response), dtype=np.float32) / RATE
        echo = np.exp(-log_uniform(rng, 1, 25) * seconds) * min(1, log_uniform(rng, 0.15, 2))
        return response * np.where(seconds < 0.003, np.float32(1), echo)

    def far_room(self, rng: Generator) -> Floats:
        """A real response with all its echo, as if the room were larger or smaller."""
        response = self._response(rng)
        speed = log_uniform(rng, 0.75, 1.3)
        return play_at(response, speed, int((len(response) - 2) / speed))

    def background(self, rng: Generator, length: int) -> Floats:
        """Any sound that may go on behind a word."""
        kind = rng.choice(self._kinds, p=self._shares)
        made = {"noise": self.noise, "alarm": alarm, "hum": hum}
        if kind in made:
            return made[kind](rng, length)
        return self._excerpt(rng, self._recordings[kind], length)

    def event(self, rng: Generator) -> Floats:
        """A short sound that might be taken for a word."""
        if rng.random() < 0.5:
            return beep(rng)
        return self.background(rng, round(log_uniform(rng, 0.03, 0.7) * RATE))

    def _response(self, rng: Generator) -> Floats:
        response = self._rooms[rng.integers(len(self._rooms))]
        magnitudes = np.abs(response)
        direct = int(np.argmax(magnitudes > magnitudes.max() / 2))
        return response[max(0, direct - 16):][:RATE * 3 // 4]

    @staticmethod
    def _excerpt(rng: Generator, recording: Floats, length: int) -> Floats:
        """Played faster or slower, which makes many sounds of a few."""
        speed = log_uniform(rng, 0.7, 1.4)
        needed = int(length * speed) + 2
        start = rng.integers(len(recording) - needed)
        return play_at(recording[start:start + needed], speed, length)
