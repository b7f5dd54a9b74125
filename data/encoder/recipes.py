"""The ways in which `refine.py` can train the shipped encoder further."""

from dataclasses import dataclass, replace

from corpus import ARABIC, FESTVOX
from designs import SHIPPED
from mixes import ENLARGED, Mix
from published import ARCTIC, DUTCH_VOICES, GERMAN_VOICE, LIBRISPEECH


@dataclass(frozen=True)
class Recipe:
    """Unless it starts afresh from random weights, the design must hold the shipped layers."""

    design: str = SHIPPED
    mix: Mix = ENLARGED
    loop_weight: float = 0
    rate: float = 2e-3
    batches_a_step: int = 1
    is_afresh: bool = False


# Lone, slow and stressed words, and more of children and of voices made as short as theirs.
COMMANDS = replace(
    ENLARGED, lone_word=0.75, word_draws=3, usual_speeds=(0.55, 1.05), highest_warp=0.3,
    source_weights={**ENLARGED.source_weights, "speechocean": 18, ARABIC: 7})


def in_surroundings(mix: Mix, attention: int) -> Mix:
    """One voice in front, with more far rooms, and more talk behind that counts as silence."""
    return replace(mix, one_voice=0.8, echo=0.45, far=0.5, talk=0.3, attention=attention, longest_gap=120)


# Some of each. A long run would learn a small corpus by heart, so the large ones are drawn more often.
EVERYTHING = replace(
    ENLARGED, lone_word=0.5, word_draws=2, highest_warp=0.25,
    one_voice=0.8, echo=0.42, far=0.35, talk=0.27, attention=70, longest_gap=90,
    source_weights={
        **ENLARGED.source_weights, LIBRISPEECH: 52, "en": 18, "speechocean": 13, ARCTIC: 4, ARABIC: 5, FESTVOX: 2.5,
        "fa": 5, DUTCH_VOICES: 2.5, GERMAN_VOICE: 2})

RECIPES = {
    "dictionary": Recipe(),
    "loop": Recipe(loop_weight=1),
    "commands": Recipe(mix=COMMANDS, loop_weight=1),
    "front": Recipe(mix=in_surroundings(ENLARGED, attention=40), loop_weight=1),
    "long-front": Recipe("long-spectral", in_surroundings(ENLARGED, attention=120), loop_weight=1),
    "everything": Recipe("broad", EVERYTHING, loop_weight=1.5, rate=4e-3, batches_a_step=2, is_afresh=True),
}
