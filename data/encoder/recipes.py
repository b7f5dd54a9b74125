"""The ways in which `refine.py` can train the shipped encoder further."""

from dataclasses import dataclass, replace

from corpus import ARABIC
from designs import SHIPPED
from mixes import ENLARGED, Mix


@dataclass(frozen=True)
class Recipe:
    """The design must hold the shipped layers."""

    design: str = SHIPPED
    mix: Mix = ENLARGED
    loop_weight: float = 0


# Lone, slow and stressed words, and more of children and of voices made as short as theirs.
COMMANDS = replace(
    ENLARGED, lone_word=0.75, word_draws=3, usual_speeds=(0.55, 1.05), highest_warp=0.3,
    source_weights={**ENLARGED.source_weights, "speechocean": 18, ARABIC: 7})


def in_surroundings(mix: Mix, attention: int) -> Mix:
    """One voice in front, with more far rooms, and more talk behind that counts as silence."""
    return replace(mix, one_voice=0.8, echo=0.45, far=0.5, talk=0.3, attention=attention, longest_gap=120)


RECIPES = {
    "dictionary": Recipe(),
    "loop": Recipe(loop_weight=1),
    "commands": Recipe(mix=COMMANDS, loop_weight=1),
    "front": Recipe(mix=in_surroundings(ENLARGED, attention=40), loop_weight=1),
    "long-front": Recipe("long-spectral", in_surroundings(ENLARGED, attention=120), loop_weight=1),
}
