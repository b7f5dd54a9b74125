"""What the training scenes are made of, and how often."""

from dataclasses import dataclass, field, replace

from corpus import ARABIC, FESTVOX
from degrade import USUAL_SPEEDS, WIDEST_WARP
from published import ARCTIC, LIBRISPEECH

# How often a source is drawn, against one language of Common Voice.
SOURCE_WEIGHTS = {
    "en": 17, LIBRISPEECH: 14, "speechocean": 12, "speech-commands": 3, ARABIC: 4, FESTVOX: 1.5,
    "zh-CN": 2.5, "zh-TW": 1.5, "de": 1.5, "es": 1.5, "fr": 1.5,
    "ar": 0.5, "cnh": 0.5, "fy-NL": 0.5, "mn": 0.5, "ga-IE": 0.5,
}


@dataclass(frozen=True)
class Mix:
    source_weights: dict[str, float] = field(default_factory=SOURCE_WEIGHTS.copy)

    # The shares of scenes in which nobody speaks, a room echoes, somebody talks behind, and a noise gate works.
    speechless: float = 0.05
    echo: float = 0.38
    talk: float = 0.17
    gated: float = 0.12

    # The share of echoing rooms that are heard from afar, and of scenes that keep to one voice.
    far: float = 0
    one_voice: float = 0

    # A piece begins at the slowest of so many words. Slow words are mostly stressed ones.
    word_draws: int = 1

    # The share of pieces that are one word, and of word edges that are cut off.
    lone_word: float = 0.45
    trimmed: float = 0

    # In steps of 10 ms: the longest gap, and how long after speech in front the talk behind it counts as silence.
    longest_gap: int = 50
    attention: int = 0

    usual_speeds: tuple[float, float] = USUAL_SPEEDS
    highest_warp: float = WIDEST_WARP


# The first round of training is nearly all speech. The second is more as a listener hears the world.
DENSE = Mix()
SPARSE = Mix(speechless=0.1, trimmed=0.15, longest_gap=80)

# The optional corpora hold ten times as much of LibriSpeech.
ENLARGED = replace(SPARSE, source_weights={**SOURCE_WEIGHTS, LIBRISPEECH: 32, ARCTIC: 3, "fa": 1.5})
