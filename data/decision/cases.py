"""Turns the evidence about stretches into cases: things that were said or heard, each with its right answer.

The search judges several stretches around one word, and the most confident speaks for them all. So a case holds
stretches, and is right if its best one is.
"""

import pickle
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

import numpy as np

from bands import Floats, Integers
from episodes import Truth
from rooms import Said

# A stretch that covers less of a saying than this is only a part of it.
WHOLE = 0.85

# A word in a sentence with this much of a pause on both sides, in seconds, could have been a command.
APART = 0.15
NEARBY = 0.3

# Talk that has this share of a keyword's letters in a row, as "windows" has of "windows are", may be taken for it.
# A few letters are shared by chance.
NEARLY_THE_WORD = 0.6
LEAST_SHARED = 5

WEAK_WORDS = {"an", "the", "to", "of"}


@dataclass(frozen=True)
class Stretch:
    track: int
    start: float
    end: float
    word: str
    is_crowded: bool

    # By how much a path leads each of its rivals.
    leads: tuple[float, ...] = ()

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class Case:
    episode: int
    track: int
    place: Hashable
    kind: str
    is_command: bool


@dataclass(frozen=True)
class Cases:
    """`terms` and `leads` have a row for each stretch, and `owners` gives each row's index in `cases`."""

    names: list[str]
    cases: list[Case]
    terms: Floats
    leads: list[tuple[float, ...]]
    owners: Integers


def within(said: list[Said], start: float, end: float) -> list[Said]:
    return [each for each in said if each.end > start and each.start < end]


def holds(text: str, word: str) -> bool:
    return f" {word} " in f" {text} "


def essence(text: str) -> str:
    """A sentence without the words that the SDK lets differ within one answer."""
    return " ".join(word for word in text.split() if word not in WEAK_WORDS) if " " in text else text


def judge_saying(stretch: Stretch, said: Said, spotting: bool) -> tuple[str, bool] | None:
    """The kind of case, and whether it should be accepted. None if either answer could be defended."""
    is_command = said.kind in ("command", "prompted") or (spotting and said.kind == "spotted")
    if said.kind == "spotted" and not spotting:
        return "in talk", False
    if essence(stretch.word) == essence(said.text):
        return (said.kind, True) if is_command else None

    # A word inside a phrase is a command if it is spotted, or if the phrase happens to have a pause beside it.
    is_part = stretch.end - stretch.start < WHOLE * (said.end - said.start)
    if holds(said.text, stretch.word) and (spotting or is_part):
        return None
    if is_command:
        return "part" if is_part else "wrong word", False
    return said.kind, False


def may_have_been_said(stretch: Stretch, said: list[Said], spotting: bool) -> bool:
    """Whether some talk really holds the word, in a way that the policy allows."""
    if spotting:
        nearby = " ".join(each.text for each in within(said, stretch.start - NEARBY, stretch.end + NEARBY))
        shared = SequenceMatcher(None, stretch.word, nearby, autojunk=False).find_longest_match().size
        return holds(nearby, stretch.word) or shared > max(LEAST_SHARED, NEARLY_THE_WORD * len(stretch.word))
    return any(each.text == stretch.word and len(within(said, each.start - APART, each.end + APART)) == 1
               for each in within(said, stretch.middle, stretch.middle))


def find_case(episode: int, stretch: Stretch, truth: Truth, spotting: bool) -> Case | None:
    if stretch.is_crowded and not spotting:
        return None

    said = truth.tracks[stretch.track]
    here = next(iter(within(said, stretch.middle, stretch.middle)), None)
    if here and here.kind not in ("talk", "chatter"):
        verdict = judge_saying(stretch, here, spotting)
        return Case(episode, stretch.track, here.start, *verdict) if verdict else None
    if may_have_been_said(stretch, said, spotting):
        return None

    # Anything else is one case a second.
    is_talk = here is not None or any(each.kind == "talk" for each in said)
    kind = "talk" if is_talk else "sound"
    return Case(episode, stretch.track, int(stretch.middle), kind, is_command=False)


def read_evidence(path: Path) -> Iterator[tuple[Stretch, list[str]]]:
    for line in path.read_text(encoding="utf-8").splitlines()[1:]:
        track, start, end, word, crowded, rivals, *terms = line.split("\t")
        leads = tuple(map(float, rivals.split()))
        yield Stretch(int(track), float(start), float(end), word, crowded == "1", leads), terms


def gather(episodes: Path, table: str, spotting: bool) -> Cases:
    paths = sorted(episodes.glob(f"*/{table}"))
    indices: dict[Case, int] = {}
    rows = []
    leads = []
    owners = []
    for path in paths:
        truth = pickle.loads(path.with_name("truth.pickle").read_bytes())
        for stretch, terms in read_evidence(path):
            if case := find_case(int(path.parent.name), stretch, truth, spotting):
                rows.append(terms)
                leads.append(stretch.leads)
                owners.append(indices.setdefault(case, len(indices)))

    header = paths[0].read_text(encoding="utf-8").splitlines()[0].split("\t")
    names = header[-len(rows[0]):]
    return Cases(names, list(indices), np.array(rows, np.float32), leads, np.array(owners))
