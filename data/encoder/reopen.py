"""Reads a file that `export` wrote, so that its encoder can label speech or be trained further."""

import struct
from pathlib import Path
from typing import BinaryIO

import numpy as np
import torch
from torch import Tensor, nn

from network import CEPSTRAL_GAIN, DIMENSION, OUTPUTS, Convolution, Encoder, Layer
from triphones import STATES

# Normalisation undoes the size of the weights, but their size sets how far a step turns them.
# Long training leaves them about this large.
SETTLED_SIZE = 0.2


def read_halves(file: BinaryIO, shape: torch.Size) -> Tensor:
    values = np.frombuffer(file.read(2 * shape.numel()), "<f2")
    return torch.tensor(values).float().view(shape)


def read_layer(file: BinaryIO, weights: Tensor) -> tuple[Tensor, Tensor]:
    """The next layer's weights, which must be shaped as these are, and its biases."""
    outputs, *_ = struct.unpack("<7i", file.read(28))
    if outputs != len(weights):
        raise ValueError(f"{file.name} has a layer of {outputs} outputs, where the design has {len(weights)}.")
    return read_halves(file, weights.shape), read_halves(file, weights.shape[:1])


def unfold(convolution: Convolution, weights: Tensor, biases: Tensor) -> None:
    """The reverse of `Convolution.folded`, for a normalisation that has measured nothing yet."""
    scales = weights.square().mean(dim=1).sqrt().clamp(min=1e-8) / SETTLED_SIZE
    convolution.weights.copy_(weights / scales[:, None])
    convolution.norm.weight.copy_(scales * (1 + convolution.norm.eps) ** 0.5)
    convolution.norm.bias.copy_(biases)


@torch.no_grad()
def read(path: Path, layers: list[Layer], phones: list[str]) -> Encoder:
    encoder = Encoder(layers, len(phones))
    with path.open("rb") as file:
        file.read(8)
        for convolution in encoder.convolutions:
            unfold(convolution, *read_layer(file, convolution.weights))

        gains = torch.ones(OUTPUTS)
        gains[DIMENSION:-1] = CEPSTRAL_GAIN
        weights, biases = read_layer(file, encoder.output.weight)
        encoder.output.weight.copy_(weights / gains[:, None])
        encoder.output.bias.copy_(biases / gains)

        _, length = struct.unpack("<2i", file.read(8))
        if file.read(length).decode() != " ".join(phones):
            raise ValueError(f"{path} has other phones than the corpus. Train a new encoder on this corpus.")
        for vectors in encoder.prototypes.parameters():
            vectors.copy_(read_halves(file, vectors.shape))
    return encoder.eval()


def split_blocks(encoder: Encoder) -> list[nn.ModuleList]:
    """The convolutions of each residual block together, and every other one alone."""
    blocks = []
    end = len(encoder.convolutions)
    while end > 0:
        first = end - max(1, encoder.convolutions[end - 1].layer.closes)
        blocks.append(encoder.convolutions[first:end])
        end = first
    return blocks[::-1]


@torch.no_grad()
def grow(encoder: Encoder, layers: list[Layer]) -> Encoder:
    """An encoder that gives the same frames, with more residual blocks among its own that add nothing yet."""
    grown = Encoder(layers, phones=len(encoder.prototypes.centre) // STATES)
    waiting = split_blocks(encoder)
    for block in split_blocks(grown):
        if waiting and [each.layer for each in block] == [each.layer for each in waiting[0]]:
            block.load_state_dict(waiting.pop(0).state_dict())
        elif block[-1].layer.closes:
            block[-1].norm.weight.zero_()
        else:
            raise ValueError(f"The design adds {block[-1].layer}, which is in no residual block. Train a new encoder.")
    if waiting:
        raise ValueError(f"The design lacks the encoder's {waiting[0][0].layer}. Train a new encoder.")

    grown.output.load_state_dict(encoder.output.state_dict())
    grown.prototypes.load_state_dict(encoder.prototypes.state_dict())
    return grown.eval()


@torch.no_grad()
def measure_norms(encoder: Encoder, inputs: Tensor) -> None:
    """Gives each normalisation the mean and variance of these inputs, and changes no output. Training needs both."""
    def measure(norm: nn.BatchNorm1d, arguments: tuple[Tensor]) -> None:
        state = norm.state_dict()
        slopes = state["weight"] / (state["running_var"] + norm.eps).sqrt()
        variances, means = torch.var_mean(arguments[0], dim=0)
        state["bias"] += slopes * (means - state["running_mean"])
        state["weight"].copy_(slopes * (variances + norm.eps).sqrt())
        state["running_mean"].copy_(means)
        state["running_var"].copy_(variances)

    hooks = [convolution.norm.register_forward_pre_hook(measure) for convolution in encoder.convolutions]
    encoder.eval()(inputs)
    for hook in hooks:
        hook.remove()
