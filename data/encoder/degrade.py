"""What rooms, microphones, lines and other voices do to speech."""

import numpy as np
import scipy.fft
from numpy.random import Generator
from scipy.signal import lfilter

import bands
import sounds
from bands import RATE, STEP, Floats, Integers
from sounds import Sounds, log_uniform

# Speech is brought to a loudness of 1, and everything else is set against that.
UNCHANGED = 1.0

# Commands are slower than read sentences, so the speed leans that way.
USUAL_SPEEDS = (0.6, 1.15)

# A vocal tract's length is changed by up to this natural logarithm.
WIDEST_WARP = 0.2


def below(rng: Generator, least: float, most: float) -> float:
    """A gain from `least` to `most` decibels down."""
    return 10 ** (-rng.uniform(least, most) / 20)


def at_level(samples: Floats, gain: float) -> Floats:
    return samples * np.float32(gain / bands.loudness(samples))


def add_echo(samples: Floats, response: Floats) -> Floats:
    size = scipy.fft.next_fast_len(len(samples) + len(response), real=True)
    heard = scipy.fft.irfft(scipy.fft.rfft(samples, size) * scipy.fft.rfft(response, size), size)
    return at_level(heard[:len(samples)], UNCHANGED)


def switch_on_and_off(rng: Generator, samples: Floats) -> Floats:
    start, end = np.sort(rng.integers(len(samples), size=2))
    is_on = np.zeros(len(samples), bool)
    is_on[start:end] = True
    return samples * (is_on ^ (rng.random() < 0.4))


def add_backgrounds(rng: Generator, samples: Floats, library: Sounds) -> Floats:
    for _ in range(rng.choice([0, 1, 2], p=[0.33, 0.55, 0.12])):
        background = at_level(library.background(rng, len(samples)), below(rng, 3, 28))
        samples = samples + (switch_on_and_off(rng, background) if rng.random() < 0.25 else background)
    if rng.random() < 0.7:
        samples = samples + at_level(library.noise(rng, len(samples)), below(rng, 25, 55))
    return samples


def limit_band(rng: Generator, samples: Floats) -> Floats:
    """Audio that was once at 8 kHz, came down a telephone line, or lost its treble to a codec."""
    highest_hertz = rng.choice([4100, 3550, rng.uniform(4000, 7500)], p=[0.4, 0.35, 0.25])
    size = scipy.fft.next_fast_len(len(samples), real=True)
    spectrum = scipy.fft.rfft(samples, size)
    hertz = np.linspace(0, RATE / 2, len(spectrum), dtype=np.float32)
    gains = np.clip((highest_hertz - hertz) / 300, 0, 1)
    if rng.random() < 0.45:
        gains *= np.minimum(1, hertz / rng.uniform(150, 400)) ** 4
    return scipy.fft.irfft(spectrum * gains, size)[:len(samples)]


def clip(rng: Generator, samples: Floats) -> Floats:
    ceiling = np.float32(np.abs(samples).max() * log_uniform(rng, 0.08, 0.6) + 1e-12)
    if rng.random() < 0.2:
        return ceiling * np.tanh(samples / ceiling)
    return np.clip(samples, -ceiling, ceiling)


def control_gain(rng: Generator, samples: Floats) -> Floats:
    """Automatic gain control: quick to turn loud sound down, and slow to turn quiet sound up."""
    blocks = np.arange(0, len(samples), STEP)
    levels = np.log(np.add.reduceat(np.square(samples), blocks) / STEP + 1e-5) / 2
    released = np.arange(len(levels)) * log_uniform(rng, 0.01, 0.1)
    held = np.maximum.accumulate(levels + released) - released
    attack = rng.uniform(0.2, 0.8)
    followed = lfilter([attack], [1, attack - 1], held)
    gains = np.exp(-rng.uniform(0.3, 0.9) * followed)
    return samples * np.interp(np.arange(len(samples)), blocks + STEP, gains).astype(np.float32)


def drop_out(rng: Generator, samples: Floats) -> Floats:
    """Lost packets."""
    samples = samples.copy()
    for start in rng.integers(len(samples), size=rng.integers(1, 7)):
        samples[start:start + round(rng.uniform(0.005, 0.05) * RATE)] = 0
    return samples


def record(rng: Generator, samples: Floats) -> Floats:
    """Through a device and a line, each fault with its own chance."""
    for fault, chance in [(clip, 0.14), (limit_band, 0.22), (control_gain, 0.12), (drop_out, 0.06)]:
        if rng.random() < chance:
            samples = fault(rng, samples)
    return samples


def random_hops(rng: Generator, frames: int, usual_speeds: tuple[float, float] = USUAL_SPEEDS) -> Integers:
    """Where each frame begins, for speech from under half to double speed that also hurries and lingers as it goes."""
    speed = log_uniform(rng, 0.4, 2) if rng.random() < 0.23 else log_uniform(rng, *usual_speeds)
    knots = np.arange(0, frames + 12, 12)
    wander = np.interp(np.arange(frames), knots, 0.2 * rng.normal(size=len(knots)))
    hops = STEP * speed * np.exp(wander)
    return (np.cumsum(hops) - hops[0]).astype(np.int64)


def random_warp(rng: Generator, highest: float = WIDEST_WARP) -> float:
    """How much higher a shorter or longer vocal tract puts every frequency."""
    return round(float(np.exp(rng.triangular(-WIDEST_WARP, 0, highest))), 2)


def to_bands(rng: Generator, spectra: Floats, warp: float) -> Floats:
    """Band powers through another microphone, with sharper or flatter formants, perhaps at 8 kHz."""
    microphone = sounds.random_response(rng, spectra.shape[1], rng.uniform(0, 6)) ** 2
    is_narrow = rng.random() < 0.3
    powers = spectra @ (microphone[:, None] * bands.filters(warp, is_narrow))

    totals = powers.sum(axis=1, keepdims=True) + np.float32(1e-20)
    return totals * (powers / totals) ** np.float32(rng.uniform(0.88, 1.1))
