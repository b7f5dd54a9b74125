"""Makes the encoder's odds of speech true ones, on scenes of held-out voices and sounds."""

import numpy as np
import torch
from scipy.optimize import minimize
from scipy.special import expit

from bands import Floats
from network import Encoder
from scenes import Scenes
from triphones import SILENT, UNLABELLED

SCENES = 600
CHANCE_BINS = [0, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1]


@torch.no_grad()
def hear_scenes(encoder: Encoder, scenes: Scenes, seed: int) -> tuple[Floats, np.ndarray]:
    """Each labelled frame's log odds, and whether it is speech."""
    rng = np.random.default_rng(seed)
    made = [scenes.make(rng, scenes.choose_source(rng)) for _ in range(SCENES)]
    log_odds = np.concatenate([encoder(torch.from_numpy(scene.inputs)[None]).log_odds[0].numpy() for scene in made])
    classes = np.concatenate([scene.classes for scene in made])
    is_labelled = classes != UNLABELLED
    return log_odds[is_labelled], classes[is_labelled] != SILENT


@torch.no_grad()
def calibrate(encoder: Encoder, scenes: Scenes) -> None:
    """Fits a slope and an offset to the log odds (Platt's method), and folds them into the last layer."""
    log_odds, is_speech = hear_scenes(encoder, scenes, seed=1)
    signs = np.where(is_speech, 1, -1)

    def loss(line: np.ndarray) -> float:
        return float(np.logaddexp(0, -signs * np.polyval(line, log_odds.astype(float))).mean())

    slope, offset = minimize(loss, [1, 0]).x
    encoder.output.weight[-1] *= slope
    encoder.output.bias[-1] = slope * encoder.output.bias[-1] + offset


def print_reliability(encoder: Encoder, scenes: Scenes) -> None:
    """On other scenes than `calibrate` used."""
    log_odds, is_speech = hear_scenes(encoder, scenes, seed=2)
    chances = expit(log_odds)
    bins = np.digitize(chances, CHANCE_BINS[1:-1])
    print("| Mean chance given, % | Frames that are speech, % | Share of all frames, % |\n|---|---|---|")
    for chosen in (bins == index for index in np.unique(bins)):
        shares = [chances[chosen].mean(), is_speech[chosen].mean(), chosen.mean()]
        print("|", " | ".join(f"{100 * share:.1f}" for share in shares), "|")
