"""The networks and losses that can be trained. `make.py --compare` gives each a short run."""

from dataclasses import dataclass, replace

from network import Layer


@dataclass(frozen=True)
class Design:
    """A frame's class competes with rivals, of which a share is from its own language, on cosines × `sharpness`."""

    layers: list[Layer]
    muon: bool = True
    own_language_share: float = 0.5
    sharpness: float = 10

    # If set, it is given to `Prototypes.limit_far_neighbours` after each step.
    far_share: float | None = None


def residual_block(width: int, dilation: int, ahead: int) -> list[Layer]:
    return [Layer(width, taps=3, ahead=ahead, dilation=dilation), Layer(width, closes=2)]


# Convolutions in time alone.
PLAIN = Design([
    Layer(224, taps=3, ahead=1),
    Layer(224, taps=3, ahead=1),
    Layer(224, taps=3, ahead=1, dilation=2),
    Layer(224, taps=3, ahead=1, dilation=3),
    Layer(224, taps=3, ahead=0, dilation=4),
])

# The first layers slide along the spectrum, so that a formant looks the same wherever a voice puts it.
SPECTRAL = Design([
    Layer(32, taps=3, ahead=1, span=4, hop=2),
    Layer(48, taps=3, ahead=1, span=3, hop=2),
    Layer(176),
    *residual_block(176, dilation=1, ahead=1),
    *residual_block(176, dilation=2, ahead=1),
    *residual_block(176, dilation=3, ahead=1),
    *residual_block(176, dilation=5, ahead=0),
])

# One more such layer, in place of a block.
DEEP_SPECTRAL = Design([
    Layer(32, taps=3, ahead=1, span=4, hop=2),
    Layer(32, taps=3, ahead=1, span=3),
    Layer(48, taps=3, ahead=1, dilation=2, span=3, hop=2),
    Layer(176),
    *residual_block(176, dilation=1, ahead=1),
    *residual_block(176, dilation=3, ahead=1),
    *residual_block(176, dilation=5, ahead=0),
])

# Three blocks among SPECTRAL's take the memory from 360 ms to 1.4 s, and the look-ahead from 160 to 220 ms.
LONG_SPECTRAL = Design([
    Layer(32, taps=3, ahead=1, span=4, hop=2),
    Layer(48, taps=3, ahead=1, span=3, hop=2),
    Layer(176),
    *residual_block(176, dilation=1, ahead=1),
    *residual_block(176, dilation=2, ahead=1),
    *residual_block(176, dilation=8, ahead=0),
    *residual_block(176, dilation=3, ahead=1),
    *residual_block(176, dilation=16, ahead=0),
    *residual_block(176, dilation=5, ahead=0),
    *residual_block(176, dilation=3, ahead=1),
])

# Twice SPECTRAL's work, with one more layer along the spectrum and a memory of a second. It looks as far ahead.
BROAD = Design([
    Layer(32, taps=3, ahead=1, span=4, hop=2),
    Layer(64, taps=3, ahead=1, span=3, hop=2),
    Layer(64, taps=3, ahead=1, span=3),
    Layer(208),
    *residual_block(208, dilation=2, ahead=1),
    *residual_block(208, dilation=5, ahead=0),
    *residual_block(208, dilation=1, ahead=1),
    *residual_block(208, dilation=12, ahead=0),
    *residual_block(208, dilation=2, ahead=1),
    *residual_block(208, dilation=3, ahead=0),
], far_share=0.6)

DESIGNS = {
    "plain-adam": replace(PLAIN, muon=False),
    "plain": PLAIN,
    "spectral": SPECTRAL,
    "sharp-spectral": replace(SPECTRAL, sharpness=14),
    "deep-spectral": DEEP_SPECTRAL,
    "long-spectral": LONG_SPECTRAL,
    "broad": BROAD,
}

SHIPPED = "spectral"
