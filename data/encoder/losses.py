"""What the encoder is trained to lower."""

from collections import defaultdict

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import loop_loss
import precision
from batches import Batch
from designs import Design
from network import Encoder, Frames
from triphones import SILENT, UNLABELLED

CEPSTRAL_WEIGHT = 1.5
SPEECH_WEIGHT = 0.5

# A scene takes half as long through the loop as through the network, so only some go.
SCENES_THROUGH_LOOP = 16


def measure_frames(encoder: Encoder, design: Design, batch: Batch, frames: Frames[Tensor]) -> Tensor:
    """A frame should point at its own class's prototype and not its rivals', know its cepstra, and know speech."""
    directions, cepstra, log_odds = frames
    is_labelled = batch.classes != UNLABELLED
    classes = batch.classes.clamp(min=SILENT)

    own = design.sharpness * (directions * encoder.prototypes(classes)).sum(dim=2)
    rivals = directions @ (design.sharpness * encoder.prototypes(batch.rivals)).transpose(1, 2)
    is_rival = batch.rivals[:, None] != classes[:, :, None]
    odds_against = (rivals.exp() * is_rival).sum(dim=2) / own.exp()
    class_loss = odds_against.log1p()[is_labelled].mean()

    cepstral_loss = (cepstra - batch.cepstra).square().sum(dim=2)[is_labelled].mean()

    is_speech = (classes != SILENT).float()
    speech_loss = functional.binary_cross_entropy_with_logits(log_odds[is_labelled], is_speech[is_labelled])
    return torch.stack([class_loss, CEPSTRAL_WEIGHT * cepstral_loss, SPEECH_WEIGHT * speech_loss])


def measure_through_loops(encoder: Encoder, batch: Batch, directions: Tensor) -> Tensor:
    """The loss for a frame of the first scenes, each in the loop of its language."""
    scenes_in_loop = defaultdict(list)
    for scene, loop in enumerate(batch.loops[:SCENES_THROUGH_LOOP]):
        scenes_in_loop[loop].append(scene)

    directions = directions[:SCENES_THROUGH_LOOP].to(precision.quickest())
    totals = [loop_loss.measure(encoder.prototypes, np.array(loop), directions[scenes], batch.classes[scenes])
              for loop, scenes in scenes_in_loop.items()]
    return torch.stack(totals).sum() / batch.classes[:SCENES_THROUGH_LOOP].numel()


def measure(encoder: Encoder, design: Design, batch: Batch, loop_weight: float) -> Tensor:
    """The weighted losses for classes, cepstra and speech, and then that through the loop if it has any weight."""
    with precision.automatic():
        frames = encoder(batch.inputs)
    losses = measure_frames(encoder, design, batch, frames)
    if not loop_weight:
        return losses
    return torch.cat([losses, loop_weight * measure_through_loops(encoder, batch, frames.directions)[None]])
