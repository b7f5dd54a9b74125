"""Checks the trainer's parts against known answers. Run it with `python3 -m unittest`."""

import unittest

import numpy as np
import torch

import letters
import reader
import train


class SpellingTests(unittest.TestCase):
    def test_alignment_recovers_the_rules_of_a_made_up_language(self) -> None:
        rules: dict[str, letters.Phones] = {"a": ("AE",), "b": ("B",), "h": (), "o": ("OW",), "x": ("K", "S")}
        rng = np.random.default_rng(1)
        words = {"a" + "".join(rng.choice(list(rules), size=5)) for _ in range(400)}

        aligned = letters.align({word: sum((rules[letter] for letter in word), ()) for word in words})

        self.assertEqual({word: [rules[letter] for letter in word] for word in words}, aligned)

    def test_reading_sees_what_training_saw(self) -> None:
        torch.manual_seed(1)
        network = reader.Reader(sounds=9).eval()
        (sounds,), _ = network.read(["wonderfully"])

        seen = torch.from_numpy(reader.examples("wonderfully", list(sounds)))[:, :-1]

        self.assertEqual(list(sounds), network(seen).argmax(dim=1).tolist())

    def test_edits_are_counted_as_levenshtein_did(self) -> None:
        self.assertEqual(3, train.count_edits(tuple("kitten"), tuple("sitting")))
