"""The training loop. It writes checkpoints as it goes, and resumes from the latest."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor

import losses
import reopen
from batches import BATCHES_A_CYCLE, Batch, Batches, serve
from corpus import Corpus
from designs import DESIGNS, Design
from labelling import Speech
from mixes import DENSE, SPARSE, Mix
from muon import Muon
from network import Encoder
from scenes import Scenes
from sounds import Sounds
from validation import Errors

LEARNING_RATE = 6e-3
WEIGHT_DECAY = 0.04

STEPS_A_CHECKPOINT = BATCHES_A_CYCLE
STEPS_A_VALIDATION = 5000

# Each checkpoint logs the losses on so many batches of held-out speech, beside those in training.
HELD_OUT_BATCHES = 12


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

    # Each of a step's batches has a thread of its own.
    batches_a_step: int = 1


class Lesson(NamedTuple):
    """One batch's losses, and the slopes of their sum for each of the encoder's parameters."""

    losses: np.ndarray
    slopes: tuple[Tensor, ...]


FIRST_ROUND = Round("first", DENSE, LEARNING_RATE, rising_steps=40, held_share=0.35, first_seed=0)
SECOND_ROUND = Round("second", SPARSE, 0.6 * LEARNING_RATE, rising_steps=400, held_share=0.1, first_seed=10 ** 6)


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
        find_batch = serve(self._make_batches(speech, held_out=False))
        find_held_out = serve(self._make_batches(speech, held_out=True))
        held_out = [find_held_out(number) for number in range(HELD_OUT_BATCHES)]
        if self._is_reopened and self._done == 0:
            reopen.measure_norms(self._encoder, find_batch(0).inputs)

        count = self._plan.batches_a_step
        recent_losses = []
        with ThreadPoolExecutor(count, initializer=torch.set_flush_denormal, initargs=(True,)) as threads:
            while self._done < until:
                numbers = range(count * self._done, count * (self._done + 1))
                lessons = list(threads.map(lambda number: self._study(find_batch(number)), numbers))
                self._step(lessons)
                recent_losses += [lesson.losses for lesson in lessons]
                if self._done % STEPS_A_VALIDATION == 0 or self._done == until:
                    self._validate(validate)
                if self._done % STEPS_A_CHECKPOINT == 0 or self._done == until:
                    self._save()
                    self._log_losses(recent_losses, held_out)
                    recent_losses.clear()

        best = Encoder(self._design.layers, len(self._corpus.phones))
        best.load_state_dict(torch.load(self._folder / "best.pt"))
        return best.eval()

    def _make_batches(self, speech: Speech, held_out: bool) -> Batches:
        chosen = [(utterance, alignment) for utterance, alignment in speech if utterance.is_held_out == held_out]
        scenes = Scenes(self._corpus, chosen, Sounds(self._work, held_out), self._plan.mix)
        return Batches(scenes, chosen, self._design.own_language_share, self._plan.first_seed)

    def _study(self, batch: Batch) -> Lesson:
        measured = losses.measure(self._encoder.train(), self._design, batch, self._plan.loop_weight)
        slopes = torch.autograd.grad(measured.sum(), list(self._encoder.parameters()))
        return Lesson(measured.detach().numpy(), slopes)

    def _step(self, lessons: list[Lesson]) -> None:
        for place, values in enumerate(self._encoder.parameters()):
            values.grad = torch.stack([lesson.slopes[place] for lesson in lessons]).mean(dim=0)
        for optimiser in self._optimisers:
            for group in optimiser.param_groups:
                group["lr"] = rate_at(self._done, self._steps, self._plan)
            optimiser.step()
        if self._design.far_share is not None:
            self._encoder.prototypes.limit_far_neighbours(self._design.far_share)
        self._done += 1

    @torch.no_grad()
    def _log_losses(self, in_training: list[np.ndarray], held_out: list[Batch]) -> None:
        encoder = self._encoder.eval()
        unseen = [losses.measure(encoder, self._design, batch, self._plan.loop_weight).numpy() for batch in held_out]
        self._log(f"losses {np.mean(in_training, axis=0).round(3)}, held out {np.mean(unseen, axis=0).round(3)}")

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
