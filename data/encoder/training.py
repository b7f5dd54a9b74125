"""The training loop. It writes checkpoints as it goes, and resumes from the latest."""

import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import dictionary
import loop_loss
import reopen
from batches import STEPS_A_CYCLE, Batch, Batches, serve
from corpus import SILENCE, Corpus
from designs import DESIGNS, Design
from labelling import Speech
from mixes import DENSE, SPARSE, Mix
from muon import Muon
from network import Encoder, Frames
from scenes import Scenes
from sounds import Sounds
from triphones import SILENT, UNLABELLED
from validation import Errors

CEPSTRAL_WEIGHT = 1.5
SPEECH_WEIGHT = 0.5
LEARNING_RATE = 6e-3
WEIGHT_DECAY = 0.04

# The loop has English phones. A scene takes nearly as long through it as through the network, so only some go.
SCENES_THROUGH_LOOP = 10

STEPS_A_CHECKPOINT = STEPS_A_CYCLE
STEPS_A_VALIDATION = 5000


class Round(NamedTuple):
    """The rate of learning rises for some steps, holds until a share of the round is over, and falls to nothing."""

    name: str
    mix: Mix
    rate: float
    rising_steps: int
    held_share: float
    first_seed: int

    # The weight of the loss through the free loop.
    loop_weight: float = 0


FIRST_ROUND = Round("first", DENSE, LEARNING_RATE, rising_steps=40, held_share=0.35, first_seed=0)
SECOND_ROUND = Round("second", SPARSE, 0.6 * LEARNING_RATE, rising_steps=400, held_share=0.1, first_seed=10 ** 6)


@cache
def has_bfloat16() -> bool:
    """A processor that multiplies 16-bit floats trains three times as fast with them. Others would be slower."""
    description = Path("/proc/cpuinfo")
    return description.exists() and "avx512_bf16" in description.read_text()


def measure_losses(encoder: Encoder, design: Design, batch: Batch, frames: Frames[Tensor]) -> Tensor:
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


def make_optimisers(encoder: Encoder, design: Design) -> list[torch.optim.Optimizer]:
    matrices = [each.weights for each in encoder.convolutions]
    others = [values for values in encoder.parameters() if not any(values is matrix for matrix in matrices)]
    kind = Muon if design.muon else torch.optim.AdamW
    groups: list[dict[str, object]] = [
        {"params": [values for values in others if values.dim() > 1]},
        {"params": [values for values in others if values.dim() == 1], "weight_decay": 0},
    ]
    return [kind(matrices, lr=LEARNING_RATE, weight_decay=WEIGHT_DECAY),
            torch.optim.AdamW(groups, lr=LEARNING_RATE, betas=(0.9, 0.98), weight_decay=WEIGHT_DECAY)]


def rate_at(step: int, steps: int, plan: Round) -> float:
    rising = (step + 1) / plan.rising_steps
    falling = (1 - step / steps) / (1 - plan.held_share)
    return plan.rate * min(rising, 1, falling)


def save_whole(state: object, path: Path) -> None:
    partial = path.with_suffix(".partial")
    torch.save(state, partial)
    partial.replace(path)


class Run:
    """The training of one design for so many steps, with its checkpoints in a folder of `work`.

    Without an encoder to start from, it starts from random weights.
    """

    def __init__(
            self, name: str, plan: Round, steps: int, corpus: Corpus, work: Path, start: Encoder | None = None) -> None:
        self._plan = plan
        self._is_reopened = start is not None
        self._loop_phones = np.array([SILENCE, *corpus.indices(tuple(dictionary.PHONES))])
        self._design = DESIGNS[name]
        self._steps = steps
        self._corpus = corpus
        self._work = work
        self._folder = work / f"{name}-{self._plan.name}-{steps}"
        self._folder.mkdir(exist_ok=True)

        torch.manual_seed(0)
        self._encoder = start or Encoder(self._design.layers, len(corpus.phones))
        self._optimisers = make_optimisers(self._encoder, self._design)
        self._stateful: list[Any] = [self._encoder, *self._optimisers]
        self._done = 0
        self._least_error = np.inf
        if (self._folder / "latest.pt").exists():
            self._done, self._least_error, states = torch.load(self._folder / "latest.pt")
            for part, state in zip(self._stateful, states):
                part.load_state_dict(state)

    def train(self, speech: Speech, until: int, validate: Callable[[Encoder], Errors]) -> Encoder:
        """Goes on to that step, and returns the checkpoint that has had the least mean error."""
        trained = [(utterance, alignment) for utterance, alignment in speech if not utterance.is_held_out]
        scenes = Scenes(self._corpus, trained, Sounds(self._work, held_out=False), self._plan.mix)
        batches = Batches(scenes, trained, self._design.own_language_share, self._plan.first_seed)
        if self._is_reopened and self._done == 0:
            reopen.measure_norms(self._encoder, batches[0][0].inputs)

        losses = []
        for batch in serve(batches, range(self._done, until)):
            losses.append(self._step(batch))
            if self._done % STEPS_A_VALIDATION == 0 or self._done == until:
                self._validate(validate)
            if self._done % STEPS_A_CHECKPOINT == 0 or self._done == until:
                self._save()
                self._log(f"losses {np.mean(losses, axis=0).round(3)}")
                losses.clear()

        best = Encoder(self._design.layers, len(self._corpus.phones))
        best.load_state_dict(torch.load(self._folder / "best.pt"))
        return best.eval()

    def _step(self, batch: Batch) -> np.ndarray:
        losses = self._measure_losses(batch)
        self._encoder.zero_grad()
        losses.sum().backward()
        for optimiser in self._optimisers:
            for group in optimiser.param_groups:
                group["lr"] = rate_at(self._done, self._steps, self._plan)
            optimiser.step()
        self._done += 1
        return losses.detach().numpy()

    def _measure_losses(self, batch: Batch) -> Tensor:
        with torch.autocast("cpu", dtype=torch.bfloat16, enabled=has_bfloat16()):
            frames = self._encoder.train()(batch.inputs)
        losses = measure_losses(self._encoder, self._design, batch, frames)
        if not self._plan.loop_weight:
            return losses

        chosen = torch.nonzero(batch.is_english)[:SCENES_THROUGH_LOOP, 0]
        directions = frames.directions[chosen]
        classes = batch.classes[chosen]
        through_loop = loop_loss.measure(self._encoder.prototypes, self._loop_phones, directions, classes)
        return torch.cat([losses, self._plan.loop_weight * through_loop[None]])

    def _validate(self, validate: Callable[[Encoder], Errors]) -> None:
        errors = validate(self._encoder.eval())
        self._log(f"errors {errors}")
        if errors.mean < self._least_error:
            self._least_error = errors.mean
            save_whole(self._encoder.state_dict(), self._folder / "best.pt")

    def _save(self) -> None:
        states = [part.state_dict() for part in self._stateful]
        save_whole((self._done, self._least_error, states), self._folder / "latest.pt")

    def _log(self, message: str) -> None:
        print(f"{time.strftime('%X')} {self._folder.name}, step {self._done}: {message}", flush=True)
