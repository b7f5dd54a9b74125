"""From samples to the mel band powers that the encoder hears, computed as the SDK computes them."""

from functools import lru_cache

import numba
import numpy as np
import scipy.fft
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int64]

RATE = 16_000
STEP = 160
FRAME = 400
BANDS = 32

# Audio at 8 kHz fills only the lower bands.
NARROW_BANDS = 24

FFT_SIZE = 512
PRE_EMPHASIS = 0.5
LOWEST_HERTZ = 100
HIGHEST_HERTZ = 7121

BIN_HERTZ = np.fft.rfftfreq(FFT_SIZE, 1 / RATE)
WINDOW = np.hamming(FRAME).astype(np.float32)


def to_mel(hertz: np.ndarray) -> np.ndarray:
    return 1127 * np.log1p(hertz / 700)


def emphasis_gain(rate: int) -> np.ndarray:
    """What pre-emphasis at this sample rate does to the power of each bin."""
    return np.abs(1 - PRE_EMPHASIS * np.exp(-2j * np.pi * BIN_HERTZ / rate)) ** 2


@lru_cache(maxsize=None)
def filters(warp: float = 1.0, narrow: bool = False) -> Floats:
    """Triangular bands as [bin, band]. Every frequency seems `warp` times as high; `narrow` imitates 8 kHz audio."""
    low, high = to_mel(np.array([LOWEST_HERTZ, HIGHEST_HERTZ]))
    spacing = (high - low) / (BANDS + 1)
    place = (to_mel(BIN_HERTZ * warp) - low) / spacing - 1
    weights = np.maximum(0, 1 - np.abs(place[:, None] - np.arange(BANDS)))
    if narrow:
        weights *= (emphasis_gain(RATE // 2) / emphasis_gain(RATE))[:, None]
        weights[:, NARROW_BANDS:] = 0
    return weights.astype(np.float32)


def count_frames(samples: int) -> int:
    return max(0, (samples - FRAME) // STEP + 1)


@numba.njit(fastmath=True)
def cut_frames(samples: Floats, starts: Integers) -> Floats:
    """Each frame without its mean, emphasised, windowed and padded for the transform."""
    frames = np.zeros((len(starts), FFT_SIZE), np.float32)
    emphasis = np.float32(PRE_EMPHASIS)
    for index, start in enumerate(starts):
        own = samples[start:start + FRAME]
        if len(own) < FRAME:
            raise IndexError("A frame runs past the end of the samples.")
        offset = np.float32((1 - emphasis) * own.sum() / FRAME)
        frames[index, 0] = (own[0] - emphasis * own[0] - offset) * WINDOW[0]
        for place in range(FRAME - 1):
            frames[index, place + 1] = (own[place + 1] - emphasis * own[place] - offset) * WINDOW[place + 1]
    return frames


def spectra(samples: Floats, starts: Integers) -> Floats:
    """The power in each bin of the frames that begin at these samples, as [frame, bin]."""
    parts = scipy.fft.rfft(cut_frames(samples, starts)).view(np.float32)
    np.square(parts, out=parts)
    return parts[:, ::2] + parts[:, 1::2]


def powers(samples: Floats) -> Floats:
    """The power in each band every 10 ms, as [frame, band]."""
    starts = STEP * np.arange(count_frames(len(samples)))
    return spectra(samples, starts) @ filters()


def loudness(samples: Floats) -> float:
    """The root mean square of the 10 ms stretches within 20 dB of the loudest."""
    whole = len(samples) // STEP * STEP
    stretches = samples[:whole].reshape(-1, STEP)
    energies = np.einsum("ij,ij->i", stretches, stretches)
    loud = energies[energies >= energies.max() / 100]
    return (float(loud.sum()) / (len(loud) * STEP)) ** 0.5 + 1e-12
