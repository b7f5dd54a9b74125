"""Checks the trainer's parts against brute force and known answers. Run it with `python3 -m unittest`."""

import itertools
import tempfile
import unittest
from pathlib import Path

import numpy as np
import torch

import aligner
import export
import muon
import pronounce
import reopen
import triphones
import typical
import validation
from bands import BANDS, Floats, Integers
from corpus import SILENCE
from designs import DESIGNS, SHIPPED
from network import STRIDE, Encoder, Prototypes, to_input
from triphones import SILENT, STATES


def best_by_brute_force(slots: Integers, scores: Floats) -> float:
    """Tries every choice of pauses, and every way to share the frames among the steps."""
    pauses = np.flatnonzero(slots == SILENCE)
    best = -np.inf
    for is_made in itertools.product([False, True], repeat=len(pauses)):
        skipped = pauses[~np.array(is_made)]
        steps = np.array([step for step in range(STATES * len(slots)) if step // STATES not in skipped])
        penalty = aligner.PAUSE_PENALTY * sum(is_made[1:-1])
        for changes in itertools.combinations(range(1, len(scores)), len(steps) - 1):
            path = steps.repeat(np.diff([0, *changes, len(scores)]))
            best = max(best, scores[np.arange(len(scores)), path].sum() - penalty)
    return best


class AlignerTests(unittest.TestCase):
    def test_viterbi_finds_the_best_of_all_paths(self) -> None:
        slots = np.array([SILENCE, 1, SILENCE, 2, SILENCE])
        steps = np.arange(STATES * len(slots))
        for seed in range(20):
            rng = np.random.default_rng(seed)
            scores = rng.normal(0, 10, (rng.integers(6, 13), len(steps))).astype(np.float32)
            _, total = aligner.viterbi(scores, steps, slots == SILENCE)
            self.assertAlmostEqual(best_by_brute_force(slots, scores), total, places=3)

    def test_too_few_frames_have_no_alignment(self) -> None:
        slots = np.array([SILENCE, 1, 2, SILENCE])
        self.assertIsNone(aligner.align(slots, np.zeros((5, 12), np.float32), np.arange(12)))

    def test_a_flat_start_recovers_the_times_of_made_up_phones(self) -> None:
        rng = np.random.default_rng(1)
        sounds = 3 * rng.normal(size=(STATES * 6, 8))
        chains = [np.array([SILENCE, *(1 + rng.permutation(5)), SILENCE]) for _ in range(150)]
        truths = [np.arange(STATES * len(slots)).repeat(rng.integers(1, 5, STATES * len(slots))) for slots in chains]
        states = [aligner.phone_states(slots)[steps] for slots, steps in zip(chains, truths)]
        features = [(sounds[own] + rng.normal(size=(len(own), 8))).astype(np.float32) for own in states]

        found = aligner.flat_start(chains, features, [own != SILENCE for own in states])
        right = [each.steps // STATES == truth // STATES for each, truth in zip(found, truths) if each]
        self.assertEqual(len(chains), len(right))
        self.assertGreater(np.concatenate(right).mean(), 0.98)

    def test_a_word_that_is_cut_out_has_silence_for_neighbours(self) -> None:
        slots = np.array([SILENCE, 7, SILENCE, 8, 9, SILENCE])
        alignment = aligner.Alignment(slots, np.array([0, 1, 2, 3, 4, 5, 9, 10, 11, 12, 13, 14]), fit=0)
        self.assertEqual([[3, 6], [6, 12]], alignment.words().tolist())
        self.assertEqual(SILENT, alignment.classes(0, 12)[2])
        self.assertEqual((7, 8, 9, 1), triphones.unpack(alignment.classes(0, 12)[7]))
        self.assertEqual((SILENCE, 8, 9, 1), triphones.unpack(alignment.classes(6, 12)[1]))


class PronunciationTests(unittest.TestCase):
    def test_diphthongs_are_split_and_affricates_are_not(self) -> None:
        self.assertEqual([("tʃ", "e", "ɪ", "n", "dʒ"), ("θ", "ɹ", "i")], pronounce.pronounce("change three", "en"))

    def test_mandarin_is_read_as_mandarin(self) -> None:
        self.assertEqual("zhong1 guo2 lv4 de5", pronounce.to_pinyin("中国，绿的"))
        self.assertEqual([("ʂ", "ɨ"), ("tɕʰ", "i")], pronounce.pronounce("十七", "zh-CN"))
        self.assertIsNone(pronounce.pronounce("十七 GB", "zh-CN"))


class NetworkTests(unittest.TestCase):
    def test_no_design_looks_further_ahead_than_it_says(self) -> None:
        powers = np.random.default_rng(1).random((80, BANDS), np.float32)
        for design in DESIGNS.values():
            encoder = Encoder(design.layers, phones=2).eval()
            final = 20 - sum(layer.ahead * layer.dilation for layer in design.layers)
            whole = encoder.encode(powers).directions
            so_far = encoder.encode(powers[:20 * STRIDE]).directions
            np.testing.assert_allclose(whole[:final], so_far[:final], atol=1e-5)
            self.assertFalse(np.allclose(whole[final], so_far[final], atol=1e-5))

    def test_a_reopened_encoder_gives_the_same_frames_even_while_it_trains(self) -> None:
        torch.manual_seed(1)
        layers = DESIGNS[SHIPPED].layers
        phones = ["", "a"]
        inputs = torch.from_numpy(to_input(np.random.default_rng(1).random((800, BANDS), np.float32)))[None]
        written = Encoder(layers, len(phones)).eval()
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "encoder.bin"
            path.write_bytes(export.to_bytes(written, phones))
            reopened = reopen.read(path, layers, phones)
            self.assertRaises(ValueError, reopen.read, path, layers, ["", "b"])

        reopen.measure_norms(reopened, inputs)
        with torch.no_grad():
            for is_training in [False, True]:
                for expected, found in zip(written(inputs), reopened.train(is_training)(inputs)):
                    np.testing.assert_allclose(expected, found, atol=0.01)

    def test_a_grown_encoder_gives_the_same_frames_and_its_new_blocks_can_learn(self) -> None:
        torch.manual_seed(1)
        inputs = torch.from_numpy(to_input(np.random.default_rng(1).random((200, BANDS), np.float32)))[None]
        small = Encoder(DESIGNS[SHIPPED].layers, phones=2).eval()
        grown = reopen.grow(small, DESIGNS["long-spectral"].layers)
        self.assertRaises(ValueError, reopen.grow, small, DESIGNS["plain"].layers)

        reopen.measure_norms(grown, inputs)
        cepstra = grown.train()(inputs).cepstra
        np.testing.assert_allclose(small(inputs).cepstra.detach(), cepstra.detach(), atol=1e-3)
        slopes = torch.autograd.grad(cepstra.square().sum(), [each.norm.weight for each in grown.convolutions[4::2]])
        self.assertTrue(all(own.any() for own in slopes))

    def test_only_far_neighbours_that_are_too_long_are_shortened(self) -> None:
        prototypes = Prototypes(phones=3).requires_grad_(False)
        centre, left, right = (table.view(3, STATES, -1) for table in prototypes.parameters())
        centre.zero_()
        centre[1:, :, 0] = torch.tensor([[2.0], [-2.0]])
        left.copy_(torch.nn.functional.normalize(left, dim=2) * 5)
        right.copy_(torch.nn.functional.normalize(right, dim=2) * torch.tensor([0.5, 3, 3])[:, None])

        prototypes.limit_far_neighbours(share=0.5)

        np.testing.assert_allclose(left.norm(dim=2), [[5, 1, 1]] * 3, rtol=1e-5)
        np.testing.assert_allclose(right.norm(dim=2), [[0.5, 1, 3]] * 3, rtol=1e-5)

    def test_muon_keeps_the_singular_vectors_and_levels_the_values(self) -> None:
        torch.manual_seed(1)
        for matrix in [torch.randn(16, 48), torch.randn(48, 16)]:
            left, _, right = torch.linalg.svd(matrix, full_matrices=False)
            values = left.T @ muon.orthogonalise(matrix) @ right.T
            np.testing.assert_allclose(values, torch.diag(values.diag()), atol=1e-3)
            np.testing.assert_allclose(values.diag(), 1, atol=0.35)

    def test_typical_sounds_are_recovered_from_frames_that_are_their_sums(self) -> None:
        rng = np.random.default_rng(1)
        phones = 4
        tables = rng.normal(size=(3, phones, STATES, 2))
        classes = np.concatenate([triphones.spell(rng.integers(0, phones, 20_000)).ravel(), [SILENT]])

        def compose(vectors: np.ndarray) -> np.ndarray:
            left, centre, right, state = triphones.unpack(classes)
            return np.asarray(vectors[0, centre, state] + vectors[1, left, state] + vectors[2, right, state])

        found = typical.fit_tables(compose(tables), classes, phones)
        is_speech = classes != SILENT
        np.testing.assert_allclose(compose(found)[is_speech], compose(tables)[is_speech], atol=0.05)

    def test_an_own_take_is_never_matched_with_itself(self) -> None:
        silence = np.zeros((1, BANDS), np.float32)
        takes = [validation.Take((word,), "speaker", silence, silence) for word in "aabb"]
        costs = np.array([[0, 5, 4, 6], [1, 0, 9, 9], [9, 9, 0, 1], [9, 9, 1, 0]])

        # One test of the four is wrong, with one of the other word's two takes.
        self.assertEqual(100 / 8, validation.own_take_error(costs, takes))

    def test_warping_forgives_speed_but_not_order(self) -> None:
        word = np.eye(3, dtype=np.float32)
        slow, backwards = validation.compare([word], [word.repeat(3, axis=0), word[::-1]])[0]
        self.assertEqual(0, slow)
        self.assertAlmostEqual(4 / 6, backwards)
