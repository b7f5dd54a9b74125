"""Commands made from real words and their parts, and the things that must not be taken for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.random import Generator

from bands import RATE, Floats
from pronounce import Word
from voices import Lexicon

VOWELS = set("aeiouyæɐɑɒɔəɛɜɪɨʊʌøœɯɚ")
FAINT = set("ʔʕə")
LONGEST_GAP_SECONDS = 0.4

Choice = TypeVar("Choice")


def pick(rng: Generator, choices: Sequence[Choice]) -> Choice:
    return choices[rng.integers(len(choices))]


@dataclass(frozen=True)
class Part:
    """Some phones of a word. After it comes a pause of about `gap` seconds, if anything does."""

    word: Word
    first: int
    end: int
    gap: float = 0

    @property
    def phones(self) -> Word:
        return self.word[self.first:self.end]

    @property
    def has_vowel(self) -> bool:
        return any(phone[0] in VOWELS for phone in self.phones)


@dataclass(frozen=True)
class Command:
    parts: tuple[Part, ...]

    @property
    def name(self) -> str:
        return " ".join(phone for part in self.parts for phone in part.phones)

    @property
    def outline(self) -> Word:
        return outline(self.name)

    def say(self, rng: Generator, lexicon: Lexicon, speaker: str, takes: Sequence[int]) -> Floats | None:
        """Made from those takes of the speaker's. None if they lack one of the words."""
        pieces = []
        for part in self.parts:
            sayings = lexicon[part.word].get(speaker, [])
            allowed = [take for take in takes if take < len(sayings)]
            if not allowed:
                return None
            pause = np.zeros(round(part.gap * rng.uniform(0.6, 1.4) * RATE), np.float32)
            pieces += [sayings[pick(rng, allowed)].samples(part.first, part.end), pause]
        return np.concatenate(pieces[:-1])


def whole(word: Word) -> Part:
    return Part(word, 0, len(word))


def syllable(rng: Generator, word: Word) -> Part:
    """The first or last few phones, which stand for a short word."""
    length = int(rng.choice([3, 3, 4]))
    part = Part(word, 0, length) if rng.random() < 0.5 else Part(word, len(word) - length, len(word))
    return part if len(word) > length and part.has_vowel else whole(word)


def invent(rng: Generator, words: Sequence[Word], short_share: float, phrase_share: float) -> Command:
    def choose_part() -> Part:
        word = pick(rng, words)
        part = syllable(rng, word) if rng.random() < short_share else whole(word)
        return Part(word, part.first, part.end, gap=LONGEST_GAP_SECONDS * rng.random() ** 4)

    count = rng.choice([2, 2, 2, 3]) if rng.random() < phrase_share else 1
    return Command(tuple(choose_part() for _ in range(count)))


def halve(rng: Generator, command: Command) -> Command | None:
    """A phrase without its first or last word, or half of a long word."""
    keeps_start = rng.random() < 0.5
    if len(command.parts) > 1:
        return Command(command.parts[:-1] if keeps_start else command.parts[1:])

    part = command.parts[0]
    middle = (part.first + part.end + keeps_start) // 2
    half = Part(part.word, part.first, middle) if keeps_start else Part(part.word, middle, part.end)
    return Command((half,)) if len(part.phones) >= 5 and half.has_vowel else None


def make_twin(rng: Generator, command: Command, words: Sequence[Word]) -> Command | None:
    """A phrase with another word in one place, or a word that begins or ends with other sounds."""
    other = pick(rng, words)
    if len(command.parts) > 1:
        place = rng.integers(len(command.parts))
        replaced = command.parts[place]
        new = syllable(rng, other) if replaced.phones != replaced.word else whole(other)
        parts = [*command.parts]
        parts[place] = Part(other, new.first, new.end, replaced.gap)
        return Command(tuple(parts))

    part = command.parts[0]
    changed = int(rng.integers(1, len(part.phones) // 2 + 1))
    if changed >= len(other):
        return None
    new_start = (Part(other, 0, changed), Part(part.word, part.first + changed, part.end))
    new_end = (Part(part.word, part.first, part.end - changed), Part(other, len(other) - changed, len(other)))
    return Command(new_start if rng.random() < 0.5 else new_end)


def outline(name: str) -> Word:
    """The phones that a listener would hear. Names with the same outline are the same word."""
    return tuple(phone for phone in name.split() if phone not in FAINT)


def lengthen(rng: Generator, command: Command, words: Sequence[Word]) -> Command:
    """The command with a syllable or a word right before or after it."""
    other = pick(rng, words)
    more = syllable(rng, other) if rng.random() < 0.6 else whole(other)
    *earlier, last = command.parts
    if rng.random() < 0.5:
        return Command((more, *command.parts))
    return Command((*earlier, Part(last.word, last.first, last.end), more))


def count_edits(one: Sequence[str], other: Sequence[str]) -> int:
    row = list(range(len(other) + 1))
    for done, phone in enumerate(one, 1):
        above, row = row, [done]
        for place, rival in enumerate(other):
            row.append(min(above[place] + (phone != rival), above[place + 1] + 1, row[place] + 1))
    return row[-1]
