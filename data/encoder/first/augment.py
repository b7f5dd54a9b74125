"""Other speakers, microphones, rooms and noises, simulated on band powers that lie as [clip, frame, band]."""

import math

import torch
from torch import Tensor

from corpora import BANDS, Corpus

NARROW_BANDS = 24
FIRST_MEL, MEL_SPACING = 228.4, 77.87
CENTRES = 700 * torch.expm1((FIRST_MEL + MEL_SPACING * torch.arange(BANDS)) / 1127)
COSINES = torch.cos(math.pi * torch.arange(1, 9)[:, None] * (torch.arange(BANDS) + 0.5) / BANDS)


def uniform(clips: int, low: float, high: float) -> Tensor:
    return low + (high - low) * torch.rand(clips, 1, 1)


def sometimes(clips: int, share: float) -> Tensor:
    return torch.rand(clips, 1, 1) < share


def curve(clips: int, decibels: float) -> Tensor:
    """A smooth random frequency response, as a gain for each band."""
    return 10 ** (decibels / 10 * (torch.randn(clips, 1, len(COSINES)) / torch.arange(1, 9) ** 0.7) @ COSINES)


def draw(corpus: Corpus, clips: int, frames: int) -> tuple[Tensor, Tensor]:
    """Random stretches at random speeds. Beyond its ends a clip repeats its last frame, which has the class -1."""
    middle = torch.randint(len(corpus.classes), (clips, 1))
    clip = torch.searchsorted(corpus.edges, middle, right=True)
    first, last = corpus.edges[clip - 1], corpus.edges[clip] - 1
    offsets = (torch.arange(frames) - frames / 2) * uniform(clips, math.log(0.7), math.log(1.6))[:, 0].exp()
    wanted = middle + offsets.round().long()
    index = wanted.clamp(first, last)
    return corpus.powers[index], torch.where(index == wanted, corpus.classes[index], torch.tensor(-1))


def change_voice(powers: Tensor) -> Tensor:
    """A longer or shorter vocal tract, and sharper or flatter formants."""
    clips = len(powers)
    source = CENTRES * uniform(clips, -0.2, 0.2).exp() * (1 + 0.03 * torch.randn(clips, 1, 4) @ COSINES[:4])
    place = ((1127 * torch.log1p(source / 700) - FIRST_MEL) / MEL_SPACING).clamp(0, BANDS - 1)
    weights = (1 - (place - torch.arange(BANDS)[:, None]).abs()).clamp(min=0)
    logs = (powers / (powers.amax((1, 2), keepdim=True) + 1e-20) + 1e-9).log()
    return (logs @ weights * uniform(clips, 0.8, 1.15)).exp()


def add_echo(powers: Tensor) -> Tensor:
    clips, frames = powers.shape[:2]
    lag = (torch.arange(frames)[:, None] - torch.arange(frames)).float()
    decay = 13.8 / uniform(clips, 10, 70)
    tail = (lag > 0) * decay * (-decay * lag.abs()).clamp(min=-30).exp()
    strength = sometimes(clips, 0.4) * 10 ** uniform(clips, -1.5, 0.2)
    return powers + strength * (tail @ powers) * (0.4 * torch.randn_like(powers)).exp()


def add_noise(powers: Tensor) -> Tensor:
    clips, frames = powers.shape[:2]
    shape = curve(clips, 6)
    level = powers.sum(2, keepdim=True).amax(1, keepdim=True) * 10 ** uniform(clips, -5.5, -1)
    flicker = uniform(clips, 0.1, 0.6) * torch.randn_like(powers) + 0.15 * torch.randn(clips, frames, 1)
    return powers + level * shape / shape.sum(2, keepdim=True) * flicker.exp()


def limit_band(powers: Tensor) -> Tensor:
    """Audio at 8 kHz has no upper bands, and the SDK fills those that a telephone line lacks from their neighbours."""
    band = torch.arange(BANDS)
    filled = powers[..., band.clamp(2, 22)] * torch.where((band < 2) | (band > 22), 0.5, 1.0)
    powers = torch.where(sometimes(len(powers), 0.06), filled, powers)
    return powers * ~(sometimes(len(powers), 0.4) & (band >= NARROW_BANDS))


def degrade(powers: Tensor) -> Tensor:
    return limit_band(add_noise(add_echo(change_voice(powers) * curve(len(powers), 4.5))))
