"""Measures an encoder as the SDK will use it, on speakers, languages, words, rooms and sounds that it never met."""

from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import numba
import numpy as np
import torch

import bands
import degrade
import scenes
import triphones
from bands import Floats
from corpus import ARABIC, UNHEARD_LANGUAGES, Corpus
from labelling import Speech
from network import STRIDE, Encoder
from pronounce import Word
from scenes import Piece, Scenes
from sounds import Sounds

MOST_TAKES = 500
MARGIN_STEPS = 10
CEPSTRAL_SHARE = 0.3

# Short words are the hard ones, and commands are short.
PHONES_IN_A_WORD = range(3, 7)


@dataclass(frozen=True)
class Take:
    word: Word
    speaker: str
    clean: Floats
    degraded: Floats


@dataclass(frozen=True)
class Errors:
    """Percentages of wrong words, by test."""

    percentages: dict[str, float]

    @property
    def mean(self) -> float:
        return float(np.mean(list(self.percentages.values())))

    def __str__(self) -> str:
        return ", ".join(f"{name} {value:.1f}" for name, value in {**self.percentages, "mean": self.mean}.items())


@numba.njit
def warp_costs(distances: Floats, edges: np.ndarray) -> np.ndarray:
    """Symmetric DTW of one test against references that lie end to end in the columns."""
    costs = np.zeros(len(edges) - 1)
    for reference in range(len(costs)):
        own = distances[:, edges[reference]:edges[reference + 1]]
        totals = np.full(own.shape[1], np.inf)
        for row in range(len(own)):
            diagonal = 0.0 if row == 0 else np.inf
            left = np.inf
            for column, distance in enumerate(own[row]):
                above = totals[column]
                left = min(diagonal + distance, above, left) + distance
                totals[column] = left
                diagonal = above
        costs[reference] = totals[-1] / sum(own.shape)
    return costs


def compare(tests: list[Floats], references: list[Floats]) -> np.ndarray:
    """Costs as [test, reference]."""
    edges = np.cumsum([0, *map(len, references)])
    joined = np.concatenate(references).T
    return np.stack([warp_costs(1 - test @ joined, edges) for test in tests])


def one_take_error(costs: np.ndarray, takes: list[Take]) -> float:
    """How often another speaker's take of the right word is not the nearest, among one take of each word."""
    words = np.unique([" ".join(take.word) for take in takes], return_inverse=True)[1]
    speakers = np.array([take.speaker for take in takes])
    wrong = []
    for test, row in enumerate(costs):
        is_stranger = speakers != speakers[test]
        counts = np.bincount(words[is_stranger], minlength=words.max() + 1)
        for right_cost in row[is_stranger & (words == words[test])]:
            is_nearer = is_stranger & (words != words[test]) & (row < right_cost)
            nearer = np.bincount(words[is_nearer], minlength=len(counts))
            wrong.append((1 - np.prod(1 - nearer / np.maximum(counts, 1)), 1 / counts[words[test]]))
    chances, weights = zip(*wrong)
    return 100 * float(np.average(chances, weights=weights))


def own_take_error(costs: np.ndarray, takes: list[Take]) -> float:
    """The same among the takes of one speaker, where any take but the test itself may be enrolled."""
    return one_take_error(costs, [replace(take, speaker=str(place)) for place, take in enumerate(takes)])


def unheard_isolated_words(speech: Speech) -> Speech:
    """The Arabic clips of which neither the speaker nor the word is trained on."""
    arabic = [(utterance, alignment) for utterance, alignment in speech if utterance.source == ARABIC]
    trained = [utterance for utterance, _ in arabic if not utterance.is_held_out]
    speakers = {utterance.speaker for utterance in trained}
    words = {utterance.words[0] for utterance in trained}
    return [(each, times) for each, times in arabic if each.speaker not in speakers and each.words[0] not in words]


class Validation:
    """Three vocabularies: isolated Arabic words, and words cut from unheard languages and from unheard speakers."""

    def __init__(self, corpus: Corpus, speech: Speech, work: Path) -> None:
        self._corpus = corpus
        self._rng = np.random.default_rng(0)
        held_out = [(utterance, alignment) for utterance, alignment in speech if utterance.is_held_out]
        self._scenes = Scenes(corpus, held_out, Sounds(work, held_out=True))

        groups: dict[str, Speech] = defaultdict(list, isolated=unheard_isolated_words(speech))
        for utterance, alignment in held_out:
            if utterance.source != ARABIC:
                name = "languages" if utterance.source in UNHEARD_LANGUAGES else "speakers"
                groups[name].append((utterance, alignment))
        self._vocabularies = {name: self._gather(group) for name, group in sorted(groups.items())}
        self._own_takes = self._gather_by_speaker(groups["isolated"])

    @torch.no_grad()
    def measure(self, encoder: Encoder) -> Errors:
        def encode(powers: Floats) -> tuple[Floats, Floats]:
            """The word's directions, and the same beside its cepstra."""
            margin = MARGIN_STEPS // STRIDE
            directions, cepstra, _ = (values[margin:1 - margin] for values in encoder.encode(powers))
            both = np.hstack([(1 - CEPSTRAL_SHARE) ** 0.5 * directions, CEPSTRAL_SHARE ** 0.5 * cepstra])
            return directions, both / np.linalg.norm(both, axis=1, keepdims=True)

        def spell(word: Word) -> Floats:
            classes = triphones.spell(np.array(self._corpus.indices(word)))
            return encoder.prototypes(torch.from_numpy(classes.ravel())).numpy()

        errors = {}
        for name, takes in self._vocabularies.items():
            encoded = [encode(take.clean) for take in takes]
            directions = [alone for alone, _ in encoded]
            clean = [both for _, both in encoded]
            degraded = [encode(take.degraded)[1] for take in takes]
            errors[name] = one_take_error(compare(clean, clean), takes)
            errors[f"{name} degraded"] = one_take_error(compare(degraded, clean), takes)

            words = sorted({take.word for take in takes})
            nearest = compare(directions, [spell(word) for word in words]).argmin(axis=1)
            errors[f"{name} spelled"] = 100 * float(np.mean([words[i] != take.word for i, take in zip(nearest, takes)]))

        own_errors = []
        for takes in self._own_takes:
            clean = [encode(take.clean)[1] for take in takes]
            degraded = [encode(take.degraded)[1] for take in takes]
            own_errors.append([own_take_error(compare(tests, clean), takes) for tests in (clean, degraded)])
        errors["own voice"], errors["own voice degraded"] = np.mean(own_errors, axis=0)
        return Errors(errors)

    def _gather_by_speaker(self, isolated: Speech) -> list[list[Take]]:
        takes = defaultdict(list)
        for utterance, alignment in isolated:
            piece = scenes.cut(self._corpus, utterance, alignment, *alignment.words()[0])
            takes[utterance.speaker].append(self._hear(utterance.words[0], utterance.speaker, piece))
        return list(takes.values())

    def _gather(self, speech: Speech) -> list[Take]:
        """One take a speaker, of the words that several speakers say."""
        pieces: dict[Word, dict[str, Piece]] = defaultdict(dict)
        for utterance, alignment in speech:
            for word, (first, end) in zip(utterance.words, alignment.words()):
                fits = len(word) in PHONES_IN_A_WORD or utterance.source == ARABIC
                if fits and end - first >= scenes.SHORTEST_PIECE and utterance.speaker not in pieces[word]:
                    pieces[word][utterance.speaker] = scenes.cut(self._corpus, utterance, alignment, first, end)

        shared = [(word, list(voices.items())) for word, voices in pieces.items() if len(voices) > 1]
        shared = [shared[index] for index in self._rng.permutation(len(shared))]
        most_voices = max(3, MOST_TAKES // len(shared))
        chosen = [(word, *voice) for word, voices in shared for voice in voices[:most_voices]]
        return [self._hear(word, speaker, piece) for word, speaker, piece in chosen[:MOST_TAKES]]

    def _hear(self, word: Word, speaker: str, piece: Piece) -> Take:
        margin = Piece.silence(MARGIN_STEPS)
        alone = Piece.join([margin, piece, margin])
        recorded = degrade.record(self._rng, self._scenes.surround(self._rng, alone).samples)
        return Take(word, speaker, bands.powers(alone.samples), bands.powers(recorded))
