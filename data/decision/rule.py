"""Fits the SDK's FittedDecision, whose odds against a word are the sum of those of three linear tests."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit, logsumexp, softmax

from bands import Integers
from cases import Cases
from subjects import HOPELESS, Subject

# A term may count only in the direction that makes sense, which keeps a quirk of the episodes out of the rule.
FOR = {"noise", "variety", "third word", "own takes", "spread", "lead", "worst word"}
AGAINST = {"distance", "free loop", "close rival", "shorter", "longer", "speech before", "speech earlier", "talk",
           "speech after", "unexplained", "worst stretch", "not speech", "choices", "worst sound",
           "next worst sound", "lone wrong sound", "loss at ends", "entries"}

# A word at half its speed must be heard, however rare that is in the episodes.
LEAST = {"longer": -0.3}

# The episodes' strings are spliced from single words, and so are more like the takes than fluent ones are.
MOST = {"whole: own takes": 5.5}

WEIGHT_DECAY = 1e-4
ROUNDS = 4


class Rule:
    """Weights, by the names of their terms. A name is its test, a colon and its term."""

    def __init__(self, names: list[str], weights: np.ndarray) -> None:
        tests = [name.split(": ")[0] for name in names]
        self.weights = weights
        self.membership = np.array([[test == each for each in sorted(set(tests))] for test in tests])

    def by_test(self, terms: np.ndarray) -> np.ndarray:
        return terms @ (self.weights[:, None] * self.membership)

    def log_odds(self, terms: np.ndarray) -> np.ndarray:
        return -logsumexp(-self.by_test(terms), axis=1)


def find_best(scores: np.ndarray, owners: Integers) -> Integers:
    """The row of each case's best stretch, in the order of the cases."""
    order = np.lexsort((scores, owners))
    is_last = np.append(np.diff(owners[order]) != 0, True)
    return order[is_last]


class Answers(NamedTuple):
    """For each case: whether to accept it, what a mistake costs, and the chance that no rule could avoid one."""

    is_command: np.ndarray
    costs: np.ndarray
    unfair: np.ndarray


def fit_once(names: list[str], terms: np.ndarray, answers: Answers, start: Rule) -> Rule:
    """Weighted maximum likelihood. The optimiser sees each weight times its term's spread."""
    is_command, costs, unfair = answers
    spreads = terms.std(axis=0)
    is_varied = spreads > 0
    scales = np.where(is_varied, spreads, 1)
    shares = costs / is_command.sum()

    def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        rule = Rule(names, scaled / scales)
        by_test = rule.by_test(terms)
        chances = expit(-logsumexp(-by_test, axis=1))
        likelihoods = unfair + (1 - unfair) * np.where(is_command, chances, 1 - chances) + 1e-12
        slopes = np.where(is_command, -1, 1) * (1 - unfair) * chances * (1 - chances) / likelihoods
        by_term = (shares * slopes)[:, None] * softmax(-by_test, axis=1) @ rule.membership.T
        decayed = scaled * is_varied
        value = -shares @ np.log(likelihoods) + WEIGHT_DECAY * decayed @ decayed
        return value, (by_term * terms).sum(axis=0) / scales + 2 * WEIGHT_DECAY * decayed

    own_names = [name.split(": ")[1] for name in names]
    lowest = [0 if name in FOR else LEAST.get(name, -np.inf) for name in own_names]
    highest = [0 if own in AGAINST else MOST.get(name, np.inf) for name, own in zip(names, own_names)]
    bounds = list(zip(lowest * scales, highest * scales))
    found = minimize(loss, start.weights * scales, jac=True, bounds=bounds, options={"maxiter": 2000, "ftol": 1e-11})
    return Rule(names, found.x / scales)


def fit(cases: Cases, chosen: np.ndarray, subject: Subject, unused: frozenset[str] = frozenset()) -> Rule:
    """Fits on the chosen cases, without some terms. The rule and each case's best stretch improve each other."""
    answers = Answers(
        is_command=np.array([case.is_command for case in cases.cases])[chosen],
        costs=np.array([1 if case.is_command else subject.cost_of(case.kind) for case in cases.cases])[chosen],
        unfair=np.array([subject.unfair.get(case.kind, 0) for case in cases.cases])[chosen])
    terms = cases.terms * [name.split(": ")[1] not in unused for name in cases.names]
    rule = Rule(cases.names, np.array([subject.first_guess.get(name, 0.0) for name in cases.names]))
    for _ in range(ROUNDS):
        best = find_best(rule.log_odds(terms), cases.owners)[chosen]
        rule = fit_once(cases.names, terms[best].astype(float), answers, rule)
    return rule


def fit_rival_weight(leads: list[tuple[float, ...]], is_right: np.ndarray) -> float:
    """What turns a path's lead over a rival into the log odds against that rival, by maximum likelihood."""
    most = max(map(len, leads))
    padded = np.array([own + (np.inf,) * (most - len(own)) for own in leads]).clip(min=0)

    def loss(weight: float) -> float:
        chances = (1 - HOPELESS) / (1 + np.exp(-weight * padded).sum(axis=1))
        return float(-np.log(np.where(is_right, chances, 1 - chances)).sum())

    return float(minimize_scalar(loss, bounds=(0, 10), method="bounded").x)


def list_contests(cases: Cases, rule: Rule) -> tuple[list[tuple[float, ...]], np.ndarray]:
    """For each command that the rule hears as one with rivals: the winner's leads, and whether it is right."""
    log_odds = rule.log_odds(cases.terms)
    winners = {}
    for row in np.argsort(log_odds):
        case = cases.cases[cases.owners[row]]
        if case.kind in ("command", "wrong word") and log_odds[row] > 0 and cases.leads[row]:
            winners[case.episode, case.track, case.place] = (cases.leads[row], case.is_command)
    return [leads for leads, _ in winners.values()], np.array([is_right for _, is_right in winners.values()])


def find_usual(cases: Cases, rule: Rule) -> np.ndarray:
    """Each term's median over the commands."""
    best = find_best(rule.log_odds(cases.terms), cases.owners)
    return np.median(cases.terms[best[[case.is_command for case in cases.cases]]], axis=0)


def describe(cases: Cases, rule: Rule, chosen: np.ndarray) -> str:
    """How many of the chosen cases of each kind are accepted."""
    log_odds = rule.log_odds(cases.terms)
    is_accepted = log_odds[find_best(log_odds, cases.owners)] > 0
    kinds = np.array([case.kind for case in cases.cases])
    accepted = Counter(kinds[chosen & is_accepted])
    return ", ".join(f"{kind} {accepted[kind]}/{count}" for kind, count in sorted(Counter(kinds[chosen]).items()))
