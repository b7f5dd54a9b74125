"""Checks the fitter against known answers. Run it with `PYTHONPATH=../encoder python3 -m unittest`."""

import unittest

import numpy as np
from scipy.special import expit

import cases
import commands
import rule
import typed_episodes
from cases import Case, Cases, Stretch
from commands import Command, Part
from episodes import Truth
from rooms import Said
from texts import Typed
from typed_episodes import NOTHING


class RuleTests(unittest.TestCase):
    def test_it_recovers_the_weights_that_drew_the_answers(self) -> None:
        names = ["alike: bias", "alike: distance", "whole: bias", "whole: worst stretch"]
        truth = rule.Rule(names, np.array([3, -8, 2, -3]))
        rng = np.random.default_rng(0)
        count = 20_000
        terms = np.column_stack([np.ones(count), rng.uniform(0, 0.7, count), np.ones(count), rng.normal(size=count)])
        is_command = rng.random(count) < expit(truth.log_odds(terms))

        answers = rule.Answers(is_command, costs=np.ones(count), unfair=np.zeros(count))
        fitted = rule.fit_once(names, terms, answers, rule.Rule(names, np.zeros(len(names))))

        np.testing.assert_allclose(fitted.weights, truth.weights, rtol=0.08)

    def test_it_recovers_the_weight_that_drew_the_winners(self) -> None:
        rng = np.random.default_rng(0)
        leads = [tuple(rng.uniform(0, 15, rng.integers(1, 5))) for _ in range(5000)]
        chances = [1 / (1 + np.exp(-0.3 * np.array(own)).sum()) for own in leads]

        self.assertAlmostEqual(rule.fit_rival_weight(leads, rng.random(len(leads)) < chances), 0.3, delta=0.02)

    def test_a_case_is_judged_by_its_best_stretch(self) -> None:
        found = Cases(["alike: distance"], [Case(0, 0, 0, "command", True), Case(0, 0, 1, "other", False)],
                      np.array([[2], [1], [-1], [3]], np.float32), [()] * 4, np.array([0, 1, 0, 1]))
        nearer_is_better = rule.Rule(found.names, np.array([-1]))
        self.assertEqual(rule.describe(found, nearer_is_better, np.ones(2, bool)), "command 1/1, other 0/1")


class CaseTests(unittest.TestCase):
    TRUTH = Truth([[Said("command", "l a", 0, 1), Said("spotted", "l a", 2, 3), Said("other", "l u", 4, 5),
                    Said("talk", "m i", 6, 7), Said("talk", "l a", 7, 8), Said("talk", "l a", 9, 10)]])

    def judge(self, start: float, spotting: bool) -> tuple[str, bool] | None:
        case = cases.find_case(0, Stretch(0, start, start + 1, "l a", is_crowded=False), self.TRUTH, spotting)
        return (case.kind, case.is_command) if case else None

    def test_a_command_must_stand_apart_unless_it_is_spotted(self) -> None:
        starts = [0, 2, 4, 7, 9]
        self.assertEqual([self.judge(start, spotting=False) for start in starts],
                         [("command", True), ("in talk", False), ("other", False), ("talk", False), None])
        self.assertEqual([self.judge(start, spotting=True) for start in starts],
                         [("command", True), ("spotted", True), ("other", False), None, None])

    def test_talk_that_nearly_holds_a_keyword_is_no_false_alarm(self) -> None:
        stretch = Stretch(0, 0, 1, "windows are", is_crowded=False)
        talk = [[Said("talk", text, 0, 1)] for text in ("windows", "winter")]
        self.assertEqual([cases.may_have_been_said(stretch, said, spotting=True) for said in talk], [True, False])


class TypedEpisodeTests(unittest.TestCase):
    def test_a_place_that_may_be_empty_is_optional(self) -> None:
        places = [[Typed("on"), Typed("off")], [Typed("please"), NOTHING]]
        self.assertEqual(list(map(typed_episodes.to_choice, places)), ["(on | off)", "[please]"])


class CommandTests(unittest.TestCase):
    def test_edits_are_counted_as_levenshtein_did(self) -> None:
        self.assertEqual(commands.count_edits("kitten", "sitting"), 3)

    def test_half_a_phrase_is_one_of_its_words(self) -> None:
        phrase = Command((commands.whole(("l", "a")), Part(("s", "i", "t", "a"), 0, 3)))
        rng = np.random.default_rng(0)
        halves = [commands.halve(rng, phrase) for _ in range(20)]
        self.assertEqual({half.name for half in halves if half}, {"l a", "s i t"})
