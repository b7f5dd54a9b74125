"""Measures typed words through the search: how many are missed, at a fixed rate of false accepts.

The speakers, rooms and sounds are held out of training. English is asked for as the dictionary pronounces it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import torch

import bands
import degrade
import dictionary
import scenes
from aligner import Alignment
from bands import STEP, Floats, Integers
from corpus import ARABIC, Corpus, Utterance
from labelling import Speech
from network import STRIDE, Encoder, to_input
from pronounce import Word
from search import Search
from sounds import Sounds
from validation import Errors, unheard_isolated_words

TRIALS = 1000
IMPOSTORS = 20
TWINS = 8

# The share of impostors, and of twins, that are accepted. With five typed words, this lets 5% of others through.
FALSE_ACCEPTS = 0.01

CONDITIONS = ["clean", "room", "talk"]
TALK_DECIBELS = 15
HISS_DECIBELS = 40
ROOM_SOUND_DECIBELS = 20

# In steps of 10 ms. The encoder hears the lead, but the search begins after it.
LEAD = 60
MARGIN = 20
SHORTEST_WORD = 26
EDGE = 4

PHONES_IN_A_WORD = range(3, 7)
PHONES_IN_A_PHRASE = range(7, 14)
WORDS_IN_A_PHRASE = (2, 3)

# A twin has a vowel for a vowel, or a consonant for a consonant.
VOWELS = set("aeiouæɑɔəɚɛɪʊʌ")


class Saying(NamedTuple):
    """Words that lie between two steps of an utterance, with their phones run together."""

    utterance: Utterance
    alignment: Alignment
    first: int
    end: int
    phones: Word


@dataclass(frozen=True)
class Trial:
    """`typed` is what was said, then the impostors, then the twins. There is an input for each condition."""

    speaker: str
    typed: list[Word]
    inputs: list[Floats]


def find_sayings(speech: Speech, words: int) -> Iterator[Saying]:
    """Every run of so many words that has no pause inside it, with a little of any pause beside it."""
    for utterance, alignment in speech:
        spans = alignment.words()
        ends_before = [0, *spans[:, 1]]
        starts_after = [*spans[1:, 0], len(alignment.steps)]
        for place in range(len(spans) - words + 1):
            last = place + words - 1
            is_fluent = np.array_equal(spans[place:last, 1], spans[place + 1:last + 1, 0])
            if is_fluent and spans[last, 1] - spans[place, 0] >= SHORTEST_WORD:
                first = max(ends_before[place], spans[place, 0] - EDGE)
                end = min(starts_after[last], spans[last, 1] + EDGE)
                yield Saying(utterance, alignment, first, end, sum(utterance.words[place:last + 1], ()))


def make_twin(rng: np.random.Generator, word: Word, phones: list[str]) -> Word:
    place = rng.integers(len(word))
    alike = [phone for phone in phones if (phone in VOWELS) == (word[place] in VOWELS) and phone != word[place]]
    return (*word[:place], alike[rng.integers(len(alike))], *word[place + 1:])


def find_misses(right: np.ndarray, wrong: np.ndarray, false_accepts: float) -> np.ndarray:
    """Which right confidences fall short of the threshold that this share of the wrong ones pass."""
    return np.asarray(right <= np.quantile(wrong, 1 - false_accepts))


def lead_over_others(confidences: np.ndarray) -> np.ndarray:
    """Each confidence less the best other one in its row. So the SDK weighs a phone against its substitutes."""
    ordered = np.sort(confidences, axis=1)
    best = ordered[:, -1:]
    second = ordered[:, -2:-1]
    return np.asarray(confidences - np.where(confidences == best, second, best))


class Detection:
    """Three vocabularies: English words and phrases that are cut from sentences, and isolated Arabic words."""

    def __init__(self, corpus: Corpus, speech: Speech, sounds: Sounds) -> None:
        self._corpus = corpus
        self._sounds = sounds
        self._rng = np.random.default_rng(0)
        english = [(each, times) for each, times in speech if each.is_held_out and each.english and len(each.words) > 1]
        self._talk = english

        words = [saying for saying in find_sayings(english, 1) if len(saying.phones) in PHONES_IN_A_WORD]
        runs = (saying for count in WORDS_IN_A_PHRASE for saying in find_sayings(english, count))
        phrases = [saying for saying in runs if len(saying.phones) in PHONES_IN_A_PHRASE]
        isolated = list(find_sayings(unheard_isolated_words(speech), 1))
        arabic_phones = sorted({phone for each, _ in speech if each.source == ARABIC for phone in each.words[0]})

        self._phones = {"words": dictionary.PHONES, "phrases": dictionary.PHONES, "isolated": arabic_phones}
        sayings = {"words": words, "phrases": phrases, "isolated": isolated}
        self.trials = {name: self._make_trials(sayings[name], phones) for name, phones in self._phones.items()}

    def measure(self, encoder: Encoder) -> Errors:
        return Errors({name: 100 * float(missed.mean()) for name, missed in self.find_misses(encoder).items()})

    def find_misses(self, encoder: Encoder) -> dict[str, np.ndarray]:
        """For each test, whether each trial is missed. A vocabulary has one threshold for all conditions."""
        misses = {}
        for name in self.trials:
            confidences = self.confidences(encoder, name)
            right, impostors, twins = np.split(confidences, [1, 1 + IMPOSTORS], axis=2)
            missed = find_misses(right[..., 0], impostors, FALSE_ACCEPTS)
            misses.update({f"{name} {condition}": own for condition, own in zip(CONDITIONS, missed.T)})

            clean = CONDITIONS.index("clean")
            leads = lead_over_others(np.hstack([right[:, clean], twins[:, clean]]))
            misses[f"{name} twins"] = find_misses(leads[:, 0], leads[:, 1:], FALSE_ACCEPTS)
        return misses

    def confidences(self, encoder: Encoder, vocabulary: str) -> np.ndarray:
        """As [trial, condition, typed]."""
        search = Search(encoder.prototypes, self._indices(tuple(self._phones[vocabulary])))
        trials = self.trials[vocabulary]
        chains = {word: search.compile(self._indices(word)) for word in {w for trial in trials for w in trial.typed}}
        found = []
        for trial in trials:
            # oneDNN would build a kernel for each new length, which takes longer than the work does.
            with torch.no_grad(), torch.backends.mkldnn.flags(enabled=False):
                frames = encoder(torch.from_numpy(np.stack(trial.inputs)))
            directions = frames.directions[:, LEAD // STRIDE:].numpy()
            chances = frames.log_odds[:, LEAD // STRIDE:].sigmoid().numpy()
            typed = [chains[word] for word in trial.typed]
            found.append([search.confidences(*heard, typed) for heard in zip(directions, chances)])
        return np.array(found)

    def _indices(self, word: Word) -> Integers:
        return np.array(self._corpus.indices(word))

    def _make_trials(self, sayings: list[Saying], phones: list[str]) -> list[Trial]:
        """Each source has an equal say, however long its sentences are."""
        _, sources, counts = np.unique([each.utterance.source for each in sayings], False, True, True)
        chances = 1 / counts[sources] / len(counts)
        chosen = [sayings[index] for index in self._rng.choice(len(sayings), TRIALS, replace=False, p=chances)]
        vocabulary = sorted({saying.phones for saying in chosen})

        trials = []
        for saying in chosen:
            others = [word for word in vocabulary if word != saying.phones]
            impostors = [others[index] for index in self._rng.integers(len(others), size=IMPOSTORS)]
            twins = [make_twin(self._rng, saying.phones, phones) for _ in range(TWINS)]
            trials.append(Trial(saying.utterance.speaker, [saying.phones, *impostors, *twins], self._hear(saying)))
        return trials

    def _hear(self, saying: Saying) -> list[Floats]:
        """The encoder's input in each condition."""
        spoken = scenes.cut(self._corpus, saying.utterance, saying.alignment, saying.first, saying.end).samples
        clean = np.pad(spoken, ((LEAD + MARGIN) * STEP, MARGIN * STEP))
        length = len(clean)
        background = self._lower(self._sounds.background(self._rng, length), ROOM_SOUND_DECIBELS)
        in_room = degrade.add_echo(clean, self._sounds.far_room(self._rng)) + background
        with_talk = clean + self._lower(self._other_talk(saying.utterance.speaker, length), TALK_DECIBELS)
        hiss = self._lower(self._sounds.noise(self._rng, length), HISS_DECIBELS)
        return [to_input(bands.powers(samples + hiss)) for samples in (clean, in_room, with_talk)]

    def _other_talk(self, speaker: str, length: int) -> Floats:
        others = [(utterance, alignment) for utterance, alignment in self._talk if utterance.speaker != speaker]
        utterance, alignment = others[self._rng.integers(len(others))]
        spans = alignment.words()
        talk = scenes.cut(self._corpus, utterance, alignment, spans[0, 0], spans[-1, 1]).samples
        return np.resize(np.roll(talk, self._rng.integers(len(talk))), length)

    @staticmethod
    def _lower(samples: Floats, decibels: float) -> Floats:
        return degrade.at_level(samples, 10 ** (-decibels / 20))
