"""The encoder's second task: to give the cepstra that a frame had before any room, noise or microphone changed it.

Classes teach it to ignore the voice, but a speaker's own takes share much that is not in their phones.
"""

import numpy as np
import scipy.fft

from bands import BANDS, Floats

STATICS = 16
DELTAS = 8
CEPSTRA = STATICS + DELTAS

# For speech at a loudness of 1, the strongest bands have about this power. The floor is 45 dB lower.
USUAL_PEAK = 2e4
FLOOR = 10 ** -4.5

LIFTER = 20
ENERGY_WEIGHT = 0.7
DELTA_WEIGHT = 3

WEIGHTS = 1 + LIFTER / 2 * np.sin(np.pi * np.arange(STATICS) / LIFTER)
WEIGHTS[0] = ENERGY_WEIGHT
TRANSFORM = scipy.fft.dct(np.eye(BANDS), norm="ortho")[:, :STATICS] * WEIGHTS

# The mean log level of the training speech in each band.
USUAL_LEVELS = np.interp(np.arange(BANDS), [0, 4, 9, 23, 31], [-5.2, -5.3, -7.6, -8, -9])

# This brings a frame of speech to a length of about 1.
SCALE = 1 / 55


def clean_cepstra(powers: Floats) -> Floats:
    """From the clean powers every 10 ms to liftered cepstra and their slopes every 20 ms."""
    statics = (np.log(powers / USUAL_PEAK + FLOOR) - USUAL_LEVELS) @ TRANSFORM
    padded = statics[np.arange(-2, len(statics) + 2).clip(0, len(statics) - 1), :DELTAS]
    slopes = (padded[3:-1] - padded[1:-3] + 2 * (padded[4:] - padded[:-4])) / 10
    frames = SCALE * np.concatenate([statics, DELTA_WEIGHT * slopes], axis=1)
    return ((frames[::2] + frames[1::2]) / 2).astype(np.float32)
