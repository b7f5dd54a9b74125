"""The encoder, and the file from which the SDK runs it."""

import struct

from torch import Tensor, nn
from torch.nn import functional

from corpora import BANDS

# Frames on each side, dilation and width of each layer.
LAYERS = [(2, 1, 128), (1, 2, 128), (1, 3, 128), (0, 1, 128), (0, 1, 38)]
CONTEXT = sum(reach * dilation for reach, dilation, _ in LAYERS)


def to_input(powers: Tensor) -> Tensor:
    """Each band's log level under the loudest frame from 50 before to 3 after, as the SDK computes it."""
    loudest = functional.max_pool1d(functional.pad(powers.sum(2)[:, None], (50, 3)), 54, stride=1)
    return (powers / (loudest.transpose(1, 2) + 1e-20) + 1e-5).log()


class Encoder(nn.Module):
    """Dilated convolutions in time, with batch normalisation after each and a ReLU between them."""

    def __init__(self) -> None:
        super().__init__()
        inputs = [BANDS, *(width for _, _, width in LAYERS)]
        self.convolutions = nn.ModuleList(nn.Conv2d(count, width, (1, 2 * reach + 1), dilation=(1, step), bias=False)
                                          for (reach, step, width), count in zip(LAYERS, inputs))
        self.norms = nn.ModuleList(nn.BatchNorm2d(width) for _, _, width in LAYERS)

    def forward(self, powers: Tensor) -> Tensor:
        # As images one pixel high with the channels last, these run several times faster than as Conv1d.
        values = to_input(powers)[:, None].permute(0, 3, 1, 2)
        for index, (convolution, norm) in enumerate(zip(self.convolutions, self.norms)):
            values = norm(convolution(values.relu() if index else values))
        return functional.normalize(values[:, :, 0].transpose(1, 2), dim=2)

    def folded(self) -> list[tuple[Tensor, Tensor]]:
        """Each layer's weights as [output, tap, input] and its biases, with its normalisation folded in."""
        layers = []
        for convolution, norm in zip(self.convolutions, self.norms):
            scale = norm.weight / (norm.running_var + norm.eps).sqrt()
            weights = convolution.weight[:, :, 0].transpose(1, 2) * scale[:, None, None]
            layers.append((weights.detach().half(), (norm.bias - norm.running_mean * scale).detach().half()))
        return layers

    def to_bytes(self) -> bytes:
        parts = [b"ISWE", struct.pack("<i", len(LAYERS))]
        for shape, (weights, biases) in zip(LAYERS, self.folded()):
            parts += [struct.pack("<3i", *shape), weights.numpy().tobytes(), biases.numpy().tobytes()]
        return b"".join(parts)

    def run_saved(self, powers: Tensor) -> Tensor:
        """What the saved weights give for one clip: the oracle for the SDK's inference."""
        values = functional.pad(to_input(powers[None]).transpose(1, 2), (CONTEXT, CONTEXT), mode="replicate")
        for index, ((_, dilation, _), (weights, biases)) in enumerate(zip(LAYERS, self.folded())):
            kernel = weights.float().transpose(1, 2)
            values = functional.conv1d(values.relu() if index else values, kernel, biases.float(), dilation=dilation)
        return values[0].T
