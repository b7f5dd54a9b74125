"""Real sentences with the words that a developer would type for them, and words that are easily taken for those."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from numpy.random import Generator

import scenes
from aligner import Alignment
from bands import RATE, STEP, Floats
from commands import VOWELS, pick
from corpus import Corpus, Utterance
from labelling import Speech
from pronounce import Word, pronounce

DICTIONARY = Path("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict")
ENGLISH_SOURCES = ("speechocean", "librispeech", "en", "speech-commands")

# In steps of 10 ms: a gap that parts two phrases, and how much of it goes with each.
LEAST_PAUSE = 6
MARGIN = 6

# One phone of a twin is exchanged, added or dropped. These are the shares of the first two.
EXCHANGED = 0.7
ADDED = 0.15


@dataclass(frozen=True)
class Typed:
    """A word as it is typed. English has no phones, since the product reads its spelling."""

    name: str
    phones: Word = ()

    @staticmethod
    def in_ipa(phones: Word) -> "Typed":
        return Typed("_".join(phones), phones)


def to_line(words: list[Typed]) -> str:
    """A line of spelled.txt, for one word or a phrase."""
    name = " ".join(word.name for word in words)
    ipa = " ".join(phone for word in words for phone in word.phones)
    return f"{name}\t{ipa}" if ipa else name


@dataclass(frozen=True)
class Phrase:
    """The words from `first` up to `end` of a sentence."""

    utterance: Utterance
    alignment: Alignment
    sentence: tuple[Typed, ...]
    first: int
    end: int

    @property
    def words(self) -> list[Typed]:
        return list(self.sentence[self.first:self.end])

    @property
    def text(self) -> str:
        return " ".join(word.name for word in self.words)

    @property
    def phones(self) -> int:
        return sum(map(len, self.utterance.words[self.first:self.end]))

    @property
    def steps(self) -> tuple[int, int]:
        """Its first step and the one after its last, with a margin where a pause allows one."""
        edges = self.alignment.words()
        earliest = edges[self.first - 1, 1] if self.first > 0 else 0
        latest = edges[self.end, 0] if self.end < len(edges) else len(self.alignment.steps)
        return max(earliest, edges[self.first, 0] - MARGIN), min(latest, edges[self.end - 1, 1] + MARGIN)

    def part(self, first: int, end: int) -> "Phrase":
        return Phrase(self.utterance, self.alignment, self.sentence, self.first + first, self.first + end)

    def seconds_of(self, word: int) -> tuple[float, float]:
        """When one of its words begins and ends, from its own start."""
        start, end = (self.alignment.words()[self.first + word] - self.steps[0]) * STEP / RATE
        return start, end

    def samples(self, corpus: Corpus) -> Floats:
        return scenes.cut(corpus, self.utterance, self.alignment, *self.steps).samples

    def between_pauses(self) -> Iterator["Phrase"]:
        edges = self.alignment.words()[self.first:self.end]
        breaks = [place for place in range(1, len(edges)) if edges[place, 0] - edges[place - 1, 1] >= LEAST_PAUSE]
        for first, end in zip([0, *breaks], [*breaks, len(edges)]):
            yield self.part(first, end)


def join_as_spoken(words: list[str]) -> list[str]:
    """espeak-ng runs some pairs of words into one, such as "of the". They get a hyphen."""
    joined: list[str] = []
    for word in words:
        if joined and len(pronounce(f"{joined[-1]} {word}", "en") or []) == 1:
            joined[-1] += f"-{word}"
        else:
            joined.append(word)
    return joined


def read_english(manifest: Path, speakers: set[str]) -> dict[tuple[Word, ...], list[str]]:
    """The written words of some speakers' sentences, by their phones, where the two can be matched one to one."""
    texts = {}
    with manifest.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["language"] == "en" and row["speaker"] in speakers:
                written = join_as_spoken(re.findall("[a-z]+(?:'[a-z]+)?", row["text"].lower().replace("’", "'")))
                spoken = pronounce(row["text"], "en") or []
                if len(written) == len(spoken):
                    texts[tuple(spoken)] = written
    return texts


def gather_sentences(speech: Speech, manifest: Path) -> dict[str, list[Phrase]]:
    """Each source's sentences."""
    english = read_english(manifest, {utterance.speaker for utterance, _ in speech})
    sentences = defaultdict(list)
    for utterance, alignment in speech:
        if utterance.source in ENGLISH_SOURCES:
            words = tuple(map(Typed, english.get(tuple(utterance.words), [])))
        else:
            words = tuple(map(Typed.in_ipa, utterance.words))
        if words:
            sentences[utterance.source].append(Phrase(utterance, alignment, words, 0, len(words)))
    return dict(sentences)


class Twins:
    """Finds words that are one phone away: real ones in English, and made-up ones in other languages."""

    def __init__(self) -> None:
        self._pronunciations: dict[str, list[Word]] = defaultdict(list)
        self._by_pattern: dict[Word, list[str]] = defaultdict(list)
        for line in DICTIONARY.read_text(encoding="utf-8").splitlines():
            entry, *phones = line.split()
            word = entry.split("(")[0]
            if word.isalpha():
                self._pronunciations[word].append(tuple(phones))
                for pattern in self._patterns(tuple(phones)):
                    self._by_pattern[pattern].append(word)

    def are_homophones(self, one: str, other: str) -> bool:
        return one == other or not set(self._pronunciations[one]).isdisjoint(self._pronunciations[other])

    def find(self, rng: Generator, word: Typed, language: list[Typed]) -> Typed | None:
        """`language` has words whose phones may be borrowed."""
        if word.phones:
            return self._invent(rng, word.phones, pick(rng, language).phones)

        patterns = [pattern for phones in self._pronunciations[word.name] for pattern in self._patterns(phones)]
        near = {other for pattern in patterns for other in self._by_pattern[pattern]}
        twins = sorted(other for other in near if not self.are_homophones(word.name, other))
        return Typed(pick(rng, twins)) if twins else None

    @staticmethod
    def _patterns(phones: Word) -> Iterator[Word]:
        """With a wildcard for one phone, or before or after all. Twins have a pattern in common."""
        yield from ((*phones[:place], "*", *phones[place + 1:]) for place in range(len(phones)))
        yield from [("*", *phones), (*phones, "*")]

    @staticmethod
    def _invent(rng: Generator, phones: Word, donor: Word) -> Typed | None:
        place = int(rng.integers(len(phones)))
        is_vowel = phones[place][0] in VOWELS
        borrowed = [phone for phone in donor if (phone[0] in VOWELS) == is_vowel and phone[0] != phones[place][0]]
        if not borrowed:
            return None

        draw = rng.random()
        if draw < EXCHANGED + ADDED:
            kept = phones[place + 1:] if draw < EXCHANGED else phones[place:]
            return Typed.in_ipa((*phones[:place], pick(rng, borrowed), *kept))
        return Typed.in_ipa(phones[:place] + phones[place + 1:]) if len(phones) > 2 else None
