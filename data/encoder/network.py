"""The encoder: from band powers to a direction and clean cepstra for each 20 ms, and the odds that it is speech."""

import math
from dataclasses import dataclass
from typing import Generic, NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

import triphones
from bands import BANDS, Floats
from cepstra import CEPSTRA
from triphones import SILENT, STATES, Numbers

DIMENSION = 48
OUTPUTS = DIMENSION + CEPSTRA + 1

# Two frames of bands make one frame of the network.
STRIDE = 2

# Each band's level, and how far the peak rose, in both frames.
INPUT_CHANNELS = 2 * STRIDE

# The peak that levels are measured against falls by 30 dB a second. These constants are the SDK's too.
PEAK_DECAY = 0.933
LEAST_PEAK = 1e-20
FLOOR = 1e-5
MOST_RISE = 7.0

# Cepstra are small. With this gain, their weights are as large as the others and can learn at the same rate.
CEPSTRAL_GAIN = 0.04

# A residual block starts out nearly as the identity.
FIRST_RESIDUAL_SCALE = 0.3


def to_input(powers: Floats) -> Floats:
    """From [frame, band] to [frame / 2, band, channel]. The gain of the recording cancels out."""
    powers = np.concatenate([powers, powers[-1:]]) if len(powers) % STRIDE else powers
    fallen = np.log(PEAK_DECAY) * np.arange(len(powers))
    totals = np.log(np.maximum(powers.sum(axis=1, dtype=np.float64), LEAST_PEAK))
    peaks = np.maximum.accumulate(totals - fallen) + fallen
    rises = np.clip(np.diff(peaks, prepend=np.log(LEAST_PEAK)) - np.log(PEAK_DECAY), 0, MOST_RISE)

    # Levels run from -1 at the floor to 1 at the peak.
    gains = np.exp(-peaks).astype(np.float32)
    levels = 1 - 2 / math.log(FLOOR) * np.log(powers * gains[:, None] + FLOOR)
    inputs = np.empty((len(powers) // STRIDE, BANDS, INPUT_CHANNELS), np.float32)
    for frame in range(STRIDE):
        inputs[:, :, 2 * frame] = levels[frame::STRIDE]
        inputs[:, :, 2 * frame + 1] = rises[frame::STRIDE, None] / MOST_RISE
    return inputs


@dataclass(frozen=True)
class Layer:
    """A convolution over `taps` frames that lie `dilation` apart, of which `ahead` are later ones.

    Along the spectrum it sees `span` places at a time and moves by `hop`. Without a span, it sees all places at once.
    A ReLU follows, unless the layer `closes` a residual block of so many layers: then the block's input is added.
    """

    outputs: int
    taps: int = 1
    ahead: int = 0
    dilation: int = 1
    span: int | None = None
    hop: int = 1
    closes: int = 0


class Convolution(nn.Module):
    """Values lie as [clip, frame, place, channel], and are zero beyond a clip's ends."""

    def __init__(self, layer: Layer, places: int, channels: int) -> None:
        super().__init__()
        self.layer = layer
        self.span = layer.span or places
        self.places = (places - self.span) // layer.hop + 1
        inputs = layer.taps * self.span * channels
        self.weights = nn.Parameter(torch.randn(layer.outputs, inputs) / inputs ** 0.5)
        self.norm = nn.BatchNorm1d(layer.outputs, momentum=0.02)
        if layer.closes:
            nn.init.constant_(self.norm.weight, FIRST_RESIDUAL_SCALE)

    def forward(self, values: Tensor) -> Tensor:
        convolved = self._along_spectrum(values) if self.places > 1 else self._at_once(values)
        return self.norm(convolved.flatten(0, 2)).view(convolved.shape)

    def folded(self) -> tuple[Tensor, Tensor]:
        """The weights and biases, with the normalisation folded in."""
        norm = self.norm.state_dict()
        scale = norm["weight"] / (norm["running_var"] + self.norm.eps).sqrt()
        return self.weights * scale[:, None], norm["bias"] - norm["running_mean"] * scale

    def _pad(self, values: Tensor) -> Tensor:
        later = self.layer.ahead * self.layer.dilation
        earlier = (self.layer.taps - 1) * self.layer.dilation - later
        return functional.pad(values, (0, 0, 0, 0, earlier, later))

    def _along_spectrum(self, values: Tensor) -> Tensor:
        layer = self.layer
        image = self._pad(values).permute(0, 3, 1, 2)
        kernel = self.weights.view(layer.outputs, layer.taps, self.span, -1).permute(0, 3, 1, 2)
        convolved = functional.conv2d(image, kernel, stride=(1, layer.hop), dilation=(layer.dilation, 1))
        return convolved.permute(0, 2, 3, 1)

    def _at_once(self, values: Tensor) -> Tensor:
        """As a matrix product, this runs twice as fast as PyTorch's dilated convolution."""
        if self.layer.taps > 1:
            padded = self._pad(values)
            starts = range(0, self.layer.taps * self.layer.dilation, self.layer.dilation)
            values = torch.cat([padded.narrow(1, start, values.shape[1]) for start in starts], dim=2)
        return functional.linear(values.flatten(2), self.weights)[:, :, None]


class Prototypes(nn.Module):
    """A class's direction is the sum of three vectors for its state: its phone's, and each neighbour's."""

    def __init__(self, phones: int) -> None:
        super().__init__()
        self.centre = nn.Parameter(0.1 * torch.randn(phones * STATES, DIMENSION))
        self.left = nn.Parameter(0.01 * torch.randn(phones * STATES, DIMENSION))
        self.right = nn.Parameter(0.01 * torch.randn(phones * STATES, DIMENSION))

    def forward(self, classes: Tensor) -> Tensor:
        parts = triphones.unpack(classes)
        centre = functional.embedding(parts.centre * STATES + parts.state, self.centre)
        left = functional.embedding(parts.left * STATES + parts.state, self.left)
        right = functional.embedding(parts.right * STATES + parts.state, self.right)
        has_neighbours = (classes != SILENT)[..., None]
        return functional.normalize(centre + has_neighbours * (left + right), dim=-1)

    @torch.no_grad()
    def limit_far_neighbours(self, share: float) -> None:
        """Shortens the vectors of the neighbours that a state does not touch, to a share of the phones' spread.

        The free loop averages those neighbours. If they grow long, it fits clear speech far worse than a typed word
        does, and a word's lead over it says more about the room than about the word.
        """
        centre, left, right = (table.view(-1, STATES, DIMENSION) for table in (self.centre, self.left, self.right))
        spoken = centre[1:]
        longest = share * (spoken - spoken.mean(dim=0)).norm(dim=2).mean()
        for far in (left[:, 1:], right[:, :-1]):
            lengths = far.norm(dim=2, keepdim=True)
            far *= longest / lengths.clamp(min=longest)


class Frames(NamedTuple, Generic[Numbers]):
    """For each frame: a unit vector that points at its sound's prototype, its clean cepstra, and its odds of speech."""

    directions: Numbers
    cepstra: Numbers
    log_odds: Numbers


class Encoder(nn.Module):
    def __init__(self, layers: list[Layer], phones: int) -> None:
        super().__init__()
        self.convolutions = nn.ModuleList()
        places = BANDS
        channels = INPUT_CHANNELS
        for layer in layers:
            convolution = Convolution(layer, places, channels)
            self.convolutions.append(convolution)
            places = convolution.places
            channels = layer.outputs
        self.output = nn.Linear(channels, OUTPUTS)
        self.prototypes = Prototypes(phones)

    def forward(self, inputs: Tensor) -> Frames[Tensor]:
        history = [inputs]
        for convolution in self.convolutions:
            values = convolution(history[-1])
            closes = convolution.layer.closes
            history.append(values + history[-closes] if closes else values.relu_())
        outputs = self.output(history[-1].flatten(2)).float()
        directions = functional.normalize(outputs[..., :DIMENSION], dim=-1)
        return Frames(directions, CEPSTRAL_GAIN * outputs[..., DIMENSION:-1], outputs[..., -1])

    def folded_output(self) -> tuple[Tensor, Tensor]:
        """The last layer's weights and biases, with the cepstral gain folded in."""
        gains = torch.ones(OUTPUTS)
        gains[DIMENSION:-1] = CEPSTRAL_GAIN
        return gains[:, None] * self.output.weight, gains * self.output.bias

    @torch.no_grad()
    def encode(self, powers: Floats) -> Frames[np.ndarray]:
        """The same for one clip."""
        frames = self(torch.from_numpy(to_input(powers))[None])
        return Frames(*(values[0].numpy() for values in frames))
