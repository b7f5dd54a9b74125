"""Checks the search and the loss through it against graphs that are written out arc by arc."""

import itertools
import unittest

import numpy as np
import torch
from scipy.special import logsumexp

import detection
import loop_loss
import phone_loop
import search
import triphones
from aligner import Alignment
from bands import Floats
from corpus import SILENCE, Utterance
from network import Prototypes
from phone_loop import PAUSE_COST, PHONE_COST, SKIP_COST
from triphones import SILENT, STATES, UNLABELLED

PHONES = 3
ROWS = 2 * PHONES + 1

# The phone that each state of the loop belongs to, as [row, column].
OWNERS = np.array([range(PHONES)] * (PHONES + 1) + [[phone] * PHONES for phone in range(PHONES)])


def loop_arcs() -> np.ndarray:
    """The score of each arc as [from, to], found by walking through every three phones in a row."""
    def states(left: int, phone: int, right: int) -> list[int]:
        return [row * PHONES + column for row, column in [(left, phone), (PHONES, phone), (PHONES + 1 + phone, right)]]

    arcs = np.where(np.eye(OWNERS.size), 0, -np.inf)
    for before, phone, following, after in itertools.product(range(PHONES), repeat=4):
        walk = states(before, phone, following) + states(phone, following, after)
        entry = PAUSE_COST if following == SILENCE else PHONE_COST
        for start, length in itertools.product(range(STATES), [1, 2]):
            enters = start + length >= STATES
            arcs[walk[start], walk[start + length]] = -entry * enters - SKIP_COST * (length - 1)
    return arcs


def sum_over_paths(scores: np.ndarray, arcs: np.ndarray) -> float:
    totals = scores[0].ravel()
    for frame in scores[1:]:
        totals = logsumexp(totals[:, None] + arcs, axis=0) + frame.ravel()
    return float(logsumexp(totals))


def random_scores(seed: int, *shape: int) -> Floats:
    return np.random.default_rng(seed).normal(0, 4, shape).astype(np.float32)


class SearchTests(unittest.TestCase):
    def test_the_loop_finds_the_best_path_through_its_arcs(self) -> None:
        arcs = loop_arcs()
        for seed in range(30):
            scores = random_scores(seed, 12, ROWS, PHONES)
            totals = [scores[0].ravel()]
            for frame in scores[1:]:
                totals.append(np.max(totals[-1][:, None] + arcs, axis=0) + frame.ravel())
            found = phone_loop.best_totals(scores, phone_loop.entry_costs(PHONES))
            np.testing.assert_allclose(np.max(totals, axis=1), found, atol=1e-3)

    def test_a_chain_finds_the_best_of_all_paths(self) -> None:
        frames, states = 6, 5
        for seed in range(30):
            scores = random_scores(seed, frames, states)
            paths = []
            for first, *moves in itertools.product([0, 1], *[[0, 1, 2]] * (frames - 1)):
                path = np.cumsum([first, *moves])
                if path[-1] in (states - 2, states - 1):
                    total = scores[np.arange(frames), path].sum() - SKIP_COST * moves.count(2)
                    paths.append((total, np.sum((path > 0) & (path < states - 1))))
            np.testing.assert_allclose(max(paths), search.best_path(scores), atol=1e-3)

    def test_the_loop_has_the_true_prototypes_where_the_other_neighbour_does_not_matter(self) -> None:
        torch.manual_seed(1)
        prototypes = Prototypes(phones=6).requires_grad_(False)
        prototypes.left.view(6, STATES, -1)[:, 1:] = 1
        prototypes.right.view(6, STATES, -1)[:, :2] = -1.1
        loop = phone_loop.loop_prototypes(prototypes, np.array([SILENCE, 2, 5]))

        in_context = prototypes(torch.from_numpy(triphones.spell(np.array([5, 2]))[1]))
        two, five = 1, 2
        in_loop = [loop[five, two], loop[PHONES, two], loop[PHONES + 1 + two, SILENCE]]
        np.testing.assert_allclose(in_context, torch.stack(in_loop), atol=1e-5)
        silent = loop[torch.from_numpy(OWNERS == SILENCE)]
        np.testing.assert_allclose(prototypes(torch.tensor([SILENT] * ROWS)), silent, atol=1e-5)

    def test_a_word_beats_its_twin_on_its_own_prototypes(self) -> None:
        torch.manual_seed(1)
        searcher = search.Search(Prototypes(phones=5), np.arange(1, 5))
        word = searcher.compile(np.array([1, 2, 3]))
        twin = searcher.compile(np.array([1, 4, 3]))
        directions = word.repeat(2, axis=0) / phone_loop.SHARPNESS
        right, wrong = searcher.confidences(directions, np.ones(len(directions), np.float32), [word, twin])
        self.assertGreater(right, 0)
        self.assertLess(wrong, -1)

    def test_other_sounds_beside_a_word_count_against_it_only_as_speech(self) -> None:
        torch.manual_seed(1)
        searcher = search.Search(Prototypes(phones=5), np.arange(1, 5))
        word = searcher.compile(np.array([1, 2, 3]))
        other = searcher.compile(np.array([4]))
        directions = np.concatenate([word, other]).repeat(2, axis=0) / phone_loop.SHARPNESS
        is_word = np.arange(len(directions)) < 2 * len(word)

        beside_noise, = searcher.confidences(directions, is_word.astype(np.float32), [word])
        beside_speech, = searcher.confidences(directions, np.ones(len(directions), np.float32), [word])
        price = search.OTHER_SPEECH_COST * len(other) / len(word)
        self.assertAlmostEqual(price, beside_noise - beside_speech, places=4)

    def test_only_the_best_of_a_row_leads_the_others(self) -> None:
        leads = detection.lead_over_others(np.array([[1, 5, 3], [2, 2, 0]]))
        self.assertEqual([[-4, 2, -2], [0, 0, -2]], leads.tolist())

    def test_a_phrase_has_no_pause_inside_it(self) -> None:
        utterance = Utterance("en", "speaker", [("a",), ("b",), ("c",)], is_held_out=True)
        slots = np.array([SILENCE, 1, SILENCE, 2, SILENCE, 3, SILENCE])
        steps = np.array([3, 4, 5, 9, 10, 11, 12, 13, 14, 15, 16, 17]).repeat(10)
        found = detection.find_sayings([(utterance, Alignment(slots, steps, fit=0))], words=2)
        self.assertEqual([(0, 60 + detection.EDGE, ("a", "b"))], [saying[2:] for saying in found])

    def test_misses_are_counted_at_the_threshold_that_the_false_accepts_set(self) -> None:
        missed = detection.find_misses(np.array([50, 97.5, 98.5, 200]), np.arange(100), false_accepts=0.01)
        self.assertEqual([True, True, False, False], missed.tolist())


class LoopLossTests(unittest.TestCase):
    def test_the_loss_and_its_slopes_are_those_of_sums_over_the_arcs(self) -> None:
        arcs = loop_loss.SCALE * loop_arcs()
        is_right = np.random.default_rng(1).random((7, PHONES)) < 0.5

        def expected(scores: np.ndarray) -> float:
            on_labels = scores - loop_loss.STRAYING_COST * ~is_right[:, OWNERS]
            return sum_over_paths(scores, arcs) - sum_over_paths(on_labels, arcs)

        values = random_scores(2, 7, ROWS, PHONES) / 3
        scores = torch.tensor(values, requires_grad=True)
        loss = loop_loss.log_odds_against(scores, torch.from_numpy(is_right))
        slopes, = torch.autograd.grad(2 * loss, scores)
        self.assertAlmostEqual(expected(values), loss.item(), places=3)

        nudges = 1e-4 * np.eye(values.size).reshape(-1, *values.shape)
        differences = [(expected(values + nudge) - expected(values - nudge)) / 1e-4 for nudge in nudges]
        np.testing.assert_allclose(differences, slopes.flatten(), atol=1e-4)

    def test_a_phone_is_right_near_its_label_and_any_is_right_without_one(self) -> None:
        four, nine = triphones.spell(np.array([4, 9]))[:, 0]
        classes = torch.tensor([[SILENT, SILENT, four, four, four, UNLABELLED, nine]])
        is_right = loop_loss.find_right_phones(classes, np.array([SILENCE, 4, 7]))[0]
        self.assertEqual([0, 1, 1, 1, 1, 1, 1], is_right[:, 1].tolist())
        self.assertEqual([0, 0, 0, 0, 0, 1, 1], is_right[:, 2].tolist())
        self.assertEqual([1, 1, 1, 0], is_right[:4, SILENCE].tolist())
