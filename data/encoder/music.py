"""Synthesised music: random pieces that FluidSynth plays on sampled instruments."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import mido
import numpy as np
from numpy.random import Generator

from audio import decode
from bands import RATE

SOUND_FONT = "/usr/share/sounds/sf2/FluidR3_GM.sf2"
PIECE_SECONDS = 6
TICKS_A_SECOND = 960

DRUM_CHANNEL = 9
SINGING_PROGRAMS = {52, 53, 54, 85, 91, 126}
PROGRAMS = [program for program in range(128) if program not in SINGING_PROGRAMS]
COMMON_DRUMS = [35, 36, 38, 39, 40, 42, 44, 46, 51]
SCALES = [(0, 2, 4, 5, 7, 9, 11), (0, 2, 3, 5, 7, 8, 10), (0, 3, 5, 7, 10)]


class Note(NamedTuple):
    start: float
    seconds: float
    key: int


def compose_part(rng: Generator, beat: float, scale: list[int]) -> Iterator[Note]:
    """A random walk along the scale, alone or in chords."""
    usual_length = beat * rng.choice([0.25, 0.5, 0.5, 1, 1, 2, 4])
    chord = (0, 2, 4) if rng.random() < 0.3 else (0,)
    highest = len(scale) - 1 - chord[-1]
    degree = int(rng.integers(highest))
    start = 0.0
    while start < PIECE_SECONDS:
        length = usual_length * rng.choice([0.5, 1, 1, 1, 2])
        degree = int(np.clip(degree + rng.integers(-3, 4), 0, highest))
        is_rest = rng.random() < 0.12
        if not is_rest:
            held = length * rng.uniform(0.5, 1)
            yield from (Note(start, held, scale[degree + interval]) for interval in chord)
        start += length


def compose_drums(rng: Generator, beat: float) -> Iterator[Note]:
    """Each of a few drums repeats its own bar of sixteenths."""
    drums = [*rng.choice(COMMON_DRUMS, 3), rng.integers(35, 82)]
    for drum in drums:
        bar = rng.random(16) < rng.uniform(0.1, 0.5)
        for index, start in enumerate(np.arange(0, PIECE_SECONDS, beat / 4)):
            if bar[index % len(bar)]:
                yield Note(start, beat / 4, int(drum))


def compose_piece(rng: Generator) -> Iterator[tuple[float, mido.Message]]:
    """Messages with their times in seconds."""
    beat = 60 / rng.uniform(60, 170)
    steps = SCALES[rng.integers(len(SCALES))]
    tonic = rng.integers(12)
    scale = [key for key in range(30, 100) if (key - tonic) % 12 in steps]
    parts = {channel: compose_part(rng, beat, scale) for channel in range(rng.integers(1, 6))}
    for channel in parts:
        yield 0, mido.Message("program_change", channel=channel, program=rng.choice(PROGRAMS))
    if rng.random() < 0.5:
        parts[DRUM_CHANNEL] = compose_drums(rng, beat)

    for channel, notes in parts.items():
        for note in notes:
            yield note.start, mido.Message("note_on", channel=channel, note=note.key, velocity=rng.integers(60, 120))
            end = min(note.start + note.seconds, PIECE_SECONDS)
            yield end, mido.Message("note_off", channel=channel, note=note.key)


def synthesise(pieces: int, seed: int) -> np.ndarray:
    """Pieces end to end, as 16-bit samples."""
    rng = np.random.default_rng(seed)
    track = mido.MidiTrack()
    now = 0
    for piece in range(pieces):
        for seconds, message in sorted(compose_piece(rng), key=lambda event: event[0]):
            tick = round((piece * PIECE_SECONDS + seconds) * TICKS_A_SECOND)
            track.append(message.copy(time=tick - now))
            now = tick

    with tempfile.TemporaryDirectory() as folder:
        score = Path(folder, "music.mid")
        audio = Path(folder, "music.wav")
        beats_a_second = 2
        mido.MidiFile(tracks=[track], ticks_per_beat=TICKS_A_SECOND // beats_a_second).save(score)
        command = ["fluidsynth", "-niq", "-g", "0.4", "-r", str(2 * RATE), "-F", str(audio), SOUND_FONT, str(score)]
        subprocess.run(command, stdin=subprocess.DEVNULL, check=True)
        return decode(audio)
