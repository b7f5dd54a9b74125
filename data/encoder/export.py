"""Writes the file from which the SDK runs the encoder. docs/methods/encoder.md gives its format."""

import json
import struct
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

import bands
import triphones
from bands import RATE, Floats
from network import DIMENSION, OUTPUTS, Encoder, Layer
from typical import Typical

PROBE_FRAMES = [0, 1, 9, 17, 24, 33, 40, 47, 48]
PROBE_WORD = ["s", "t", "ɑ", "p"]


def halves(values: Tensor) -> bytes:
    return values.detach().half().numpy().tobytes()


def pack_layer(layer: Layer, span: int, weights: Tensor, biases: Tensor) -> bytes:
    shape = struct.pack("<7i", layer.outputs, layer.taps, layer.ahead, layer.dilation, span, layer.hop, layer.closes)
    return shape + halves(weights) + halves(biases)


def to_bytes(encoder: Encoder, phones: list[str]) -> bytes:
    layers = [pack_layer(each.layer, each.span, *each.folded()) for each in encoder.convolutions]
    layers.append(pack_layer(Layer(OUTPUTS), 1, *encoder.folded_output()))
    names = " ".join(phones).encode()
    vectors = [encoder.prototypes.centre, encoder.prototypes.left, encoder.prototypes.right]
    return b"".join([b"ISWP", struct.pack("<i", len(layers)), *layers,
                     struct.pack("<2i", DIMENSION, len(names)), names, *map(halves, vectors)])


def probe_samples() -> Floats:
    """A second of a buzz that glides and swells, with digital silence in it. The SDK's tests use the same formula."""
    seconds = np.arange(RATE) / RATE
    harmonics = np.arange(1, 41)[:, None]
    phases = 2 * np.pi * harmonics * (110 * seconds + 40 * seconds ** 2)
    amplitudes = (1.1 + np.sin(0.5 * harmonics + 9 * seconds)) / harmonics
    buzz = 0.1 * (amplitudes * np.sin(phases)).sum(axis=0) * np.sin(8 * seconds + 0.5) ** 2
    buzz[RATE // 2:RATE * 6 // 10] = 0
    return buzz.astype(np.float32)


@torch.no_grad()
def probe(encoder: Encoder, phones: list[str]) -> dict[str, object]:
    """What the network gives as it was trained, before its weights are folded and rounded: the oracle for the SDK."""
    directions, cepstra, log_odds = encoder.encode(bands.powers(probe_samples()))
    classes = triphones.spell(np.array([phones.index(phone) for phone in PROBE_WORD]))
    prototypes = encoder.prototypes(torch.from_numpy(np.append(classes, triphones.SILENT))).numpy()
    return {
        "frames": PROBE_FRAMES,
        "directions": directions[PROBE_FRAMES].astype(float).round(4).tolist(),
        "cepstra": cepstra[PROBE_FRAMES].astype(float).round(4).tolist(),
        "logOdds": log_odds.astype(float).round(3).tolist(),
        "word": PROBE_WORD,
        "prototypes": prototypes.astype(float).round(4).tolist(),
    }


def write(encoder: Encoder, phones: list[str], typical: Typical, path: Path) -> None:
    path.write_bytes(to_bytes(encoder, phones) + b"".join(values.astype("<f2").tobytes() for values in typical))
    path.with_suffix(".probe.json").write_text(json.dumps(probe(encoder, phones)) + "\n")
