"""The ways in which `refine.py` can train the shipped encoder further."""

from dataclasses import dataclass, replace

from corpus import ARABIC
from designs import SHIPPED
from mixes import ENLARGED, Mix


@dataclass(frozen=True)
class Recipe:
    """The design must begin with the shipped layers. English is labelled by the dictionary, or else by espeak-ng."""

    design: str = SHIPPED
    mix: Mix = ENLARGED
    uses_dictionary: bool = True
    loop_weight: float = 0


# Talk counts as silence for about as long as the network can remember the speech in front.
IN_FRONT = replace(ENLARGED, talk=0.3, attention=50)
LONG_IN_FRONT = replace(IN_FRONT, attention=120)

# Lone, slow words, and more of children and of voices made as short as theirs.
COMMANDS = replace(
    ENLARGED, lone_word=0.8, usual_speeds=(0.5, 0.95), highest_warp=0.3,
    source_weights={**ENLARGED.source_weights, "speechocean": 20, "speech-commands": 5, ARABIC: 10})

RECIPES = {
    "espeak": Recipe(uses_dictionary=False),
    "dictionary": Recipe(),
    "loop": Recipe(loop_weight=1),
    "front": Recipe(mix=IN_FRONT),
    "long-front": Recipe("long-spectral", LONG_IN_FRONT),
    "commands": Recipe(mix=COMMANDS),
}
