"""The network that reads a word from its last letter to its first, since English endings rule what comes before."""

import numpy as np
import torch
from torch import Tensor, nn

from letters import LETTERS

# A letter is seen with so many on either side, and with the sounds of so many after it.
REACH = 6
SOUNDS_SEEN = 3

EMBEDDING = 20
WIDTHS = [512, 256]
DROPOUT = 0.05

# Symbol 0 is what lies beyond a word's ends. Then come the letters, and then the sounds.
FIRST_SOUND = 1 + len(LETTERS)


def windows(word: str) -> np.ndarray:
    symbols = [0] * REACH + [1 + LETTERS.index(letter) for letter in word] + [0] * REACH
    return np.lib.stride_tricks.sliding_window_view(symbols, 2 * REACH + 1)


def examples(word: str, sounds: list[int]) -> np.ndarray:
    """For each letter, the symbols that the network sees, and then the right sound."""
    later = [FIRST_SOUND + sound for sound in sounds[1:]] + [0] * SOUNDS_SEEN
    return np.column_stack([windows(word), np.lib.stride_tricks.sliding_window_view(later, SOUNDS_SEEN), sounds])


class Reader(nn.Module):
    def __init__(self, sounds: int) -> None:
        super().__init__()
        sizes = [EMBEDDING * (2 * REACH + 1 + SOUNDS_SEEN), *WIDTHS, sounds]
        self.symbols = nn.Embedding(FIRST_SOUND + sounds, EMBEDDING)
        self.layers = nn.ModuleList(nn.Linear(inputs, outputs) for inputs, outputs in zip(sizes, sizes[1:]))
        self.dropout = nn.Dropout(DROPOUT)

    def forward(self, seen: Tensor) -> Tensor:
        *hidden, last = self.layers
        values = self.symbols(seen).flatten(1)
        for layer in hidden:
            values = self.dropout(layer(values).relu())
        return last(values)

    @torch.no_grad()
    def read(self, words: list[str]) -> tuple[np.ndarray, np.ndarray]:
        """For words of one length: each letter's sound, and by how little the closest of a word's choices was made."""
        letters = torch.from_numpy(np.stack([windows(word) for word in words]))
        length = letters.shape[1]
        decided = torch.zeros(len(words), length + SOUNDS_SEEN, dtype=torch.long)
        leads = torch.full((len(words),), np.inf)
        for at in reversed(range(length)):
            scores, sounds = self(torch.cat([letters[:, at], decided[:, at + 1:at + 1 + SOUNDS_SEEN]], dim=1)).topk(2)
            decided[:, at] = FIRST_SOUND + sounds[:, 0]
            leads = leads.minimum(scores[:, 0] - scores[:, 1])
        return decided[:, :length].numpy() - FIRST_SOUND, leads.numpy()
