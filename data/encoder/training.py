"""The training loop. It writes checkpoints as it goes, and resumes from the latest."""

import time
from collections import defaultdict, deque
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional
from torch.utils.data import DataLoader, Dataset

import reopen
from corpus import Corpus
from designs import DESIGNS, Design
from labelling import Speech
from muon import Muon
from network import Encoder
from scenes import DENSE, SPARSE, Mix, Scenes
from sounds import Sounds
from triphones import SILENT, UNLABELLED
from validation import Validation

SCENES = 32
RIVALS = 256
CEPSTRAL_WEIGHT = 1.5
SPEECH_WEIGHT = 0.5
LEARNING_RATE = 6e-3
WEIGHT_DECAY = 0.04

STEPS_A_CHECKPOINT = 200
STEPS_A_VALIDATION = 2000

# Making a batch costs as much as learning from it, so each serves twice: a run of this many is gone through again.
BATCHES_IN_RUN = STEPS_A_CHECKPOINT // 2


class Round(NamedTuple):
    """The rate of learning rises for some steps, holds until a share of the round is over, and falls to nothing."""

    name: str
    mix: Mix
    rate: float
    rising_steps: int
    held_share: float
    first_seed: int


FIRST_ROUND = Round("first", DENSE, LEARNING_RATE, rising_steps=40, held_share=0.35, first_seed=0)
SECOND_ROUND = Round("second", SPARSE, 0.6 * LEARNING_RATE, rising_steps=400, held_share=0.1, first_seed=10 ** 6)


class Batch(NamedTuple):
    """The first three lie as [scene, frame], and each scene has its own rival classes."""

    inputs: Tensor
    classes: Tensor
    cepstra: Tensor
    rivals: Tensor


class Batches(Dataset):
    """A step's batch depends on its number alone, so a run that resumes sees what it would have seen."""

    def __init__(self, design: Design, corpus: Corpus, speech: Speech, sounds: Sounds, plan: Round) -> None:
        self._scenes = Scenes(corpus, speech, sounds, plan.mix)
        self._first_seed = plan.first_seed
        self._own_rivals = round(RIVALS * design.own_language_share)
        spoken = defaultdict(list)
        for utterance, alignment in speech:
            classes = alignment.classes(0, len(alignment.steps))
            spoken[utterance.source].append(classes[classes != SILENT])
        self._spoken = {source: np.concatenate(classes) for source, classes in spoken.items()}

    def __getitem__(self, step: int) -> Batch:
        rng = np.random.default_rng(self._first_seed + step)
        sources = [self._scenes.choose_source(rng) for _ in range(SCENES)]
        scenes = [self._scenes.make(rng, source) for source in sources]

        own = np.stack([rng.choice(self._spoken[source], RIVALS) for source in sources])
        anyone = rng.permutation(own.ravel()).reshape(own.shape)
        is_own = np.arange(RIVALS) < self._own_rivals
        rivals = np.where(is_own, own, anyone)
        rivals[:, 0] = SILENT
        inputs, classes, cepstra = (torch.from_numpy(np.stack(part)) for part in zip(*scenes))
        return Batch(inputs, classes, cepstra, torch.from_numpy(rivals))


def each_twice(batches: Batches, steps: range) -> Iterator[Batch]:
    """A batch for each step. The steps must begin at a checkpoint."""
    def is_fresh(step: int) -> bool:
        return step % STEPS_A_CHECKPOINT < BATCHES_IN_RUN

    fresh = iter(DataLoader(batches, batch_size=None, sampler=list(filter(is_fresh, steps)), num_workers=1,
                            prefetch_factor=BATCHES_IN_RUN))
    seen_once: deque[Batch] = deque()
    for step in steps:
        if is_fresh(step):
            seen_once.append(next(fresh))
            yield seen_once[-1]
        else:
            yield seen_once.popleft()


@cache
def has_bfloat16() -> bool:
    """A processor that multiplies 16-bit floats trains three times as fast with them. Others would be slower."""
    description = Path("/proc/cpuinfo")
    return description.exists() and "avx512_bf16" in description.read_text()


def measure_losses(encoder: Encoder, design: Design, batch: Batch) -> Tensor:
    """A frame should point at its own class's prototype and not its rivals', know its cepstra, and know speech."""
    with torch.autocast("cpu", dtype=torch.bfloat16, enabled=has_bfloat16()):
        directions, cepstra, log_odds = encoder(batch.inputs)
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

    Given an encoder to start from, it is a second round.
    """

    def __init__(self, name: str, steps: int, corpus: Corpus, work: Path, start: Encoder | None = None) -> None:
        self._plan = SECOND_ROUND if start else FIRST_ROUND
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

    def train(self, speech: Speech, until: int) -> Encoder:
        """Goes on to that step, and returns the checkpoint that has done best on held-out speech."""
        trained = [(utterance, alignment) for utterance, alignment in speech if not utterance.is_held_out]
        batches = Batches(self._design, self._corpus, trained, Sounds(self._work, held_out=False), self._plan)
        validation = Validation(self._corpus, speech, self._work)
        if self._plan is SECOND_ROUND and self._done == 0:
            reopen.measure_norms(self._encoder, batches[0].inputs)
            self._validate(validation)

        losses = []
        for batch in each_twice(batches, range(self._done, until)):
            losses.append(self._step(batch))
            if self._done % STEPS_A_VALIDATION == 0 or self._done == until:
                self._validate(validation)
            if self._done % STEPS_A_CHECKPOINT == 0 or self._done == until:
                self._save()
                self._log(f"losses {np.mean(losses, axis=0).round(3)}")
                losses.clear()

        best = Encoder(self._design.layers, len(self._corpus.phones))
        best.load_state_dict(torch.load(self._folder / "best.pt"))
        return best.eval()

    def _step(self, batch: Batch) -> np.ndarray:
        losses = measure_losses(self._encoder.train(), self._design, batch)
        self._encoder.zero_grad()
        losses.sum().backward()
        for optimiser in self._optimisers:
            for group in optimiser.param_groups:
                group["lr"] = rate_at(self._done, self._steps, self._plan)
            optimiser.step()
        self._done += 1
        return losses.detach().numpy()

    def _validate(self, validation: Validation) -> None:
        errors = validation.measure(self._encoder.eval())
        self._log(f"errors {errors}")
        if errors.mean < self._least_error:
            self._least_error = errors.mean
            save_whole(self._encoder.state_dict(), self._folder / "best.pt")

    def _save(self) -> None:
        states = [part.state_dict() for part in self._stateful]
        save_whole((self._done, self._least_error, states), self._folder / "latest.pt")

    def _log(self, message: str) -> None:
        print(f"{time.strftime('%X')} {self._folder.name}, step {self._done}: {message}", flush=True)
