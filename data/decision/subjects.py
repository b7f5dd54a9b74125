"""What differs between the two rules: the one for recorded words, and the one for paths through the search."""

from dataclasses import dataclass

# What a mistake costs, where missing a command costs 1. Episodes hold about as many other words as commands, and an
# hour of talk for every 700 to 1,400. So a false alarm an hour is as bad as missing about 1 command in 100.
FALSE_ACCEPT = 1.5
FALSE_ALARM = 12.0

# People seldom say a command with one word changed, missing or added, and episodes hold many such.
NEAR_MISS = 0.6

# Some commands are lost beyond hope, in noise or by a bad cut. They should not drag the rule after them.
HOPELESS = 0.002

# Read sentences are often not said as they are typed, and many a twin sounds just like its word.
UNFAIR_PATHS = {
    "command": 0.1, "prompted": HOPELESS, "spotted": HOPELESS, "twin": 0.25, "typed twin": 0.25,
    "other": 0.02, "changed": 0.02, "half": 0.02, "more": 0.02, "part": 0.02, "in talk": 0.02,
}

ALARMS = {"talk": FALSE_ALARM, "sound": FALSE_ALARM}
NEAR_MISSES = dict.fromkeys(["changed", "half", "more", "part"], NEAR_MISS)

# A command that is said alone is not doubted for a long list, nor one that is spotted for the speech around it.
LENGTH_OF_LIST = frozenset({"entries"})
SURROUNDINGS = frozenset({"speech before", "speech earlier", "talk", "speech after", "unexplained"})


@dataclass(frozen=True)
class Subject:
    """`name` is also that of its table of evidence in each episode."""

    name: str
    weights_file: str
    episodes: int
    first_guess: dict[str, float]

    # By the kind of case. Any other kind that is accepted costs FALSE_ACCEPT.
    costs: dict[str, float]

    # By the kind of case, the share that no rule could get right. The fit gives up on about so many.
    unfair: dict[str, float]

    # Whether the choice among entries is asked apart from whether any was said.
    has_rivals: bool = False

    # Terms that get no weight: where a command must stand apart, and in spotting.
    unused_apart: frozenset[str] = frozenset()
    unused_in_spotting: frozenset[str] = frozenset()

    # Added to the log odds after the fit. It is the one number that was chosen on the evaluation corpora.
    bias: float = 0

    def cost_of(self, kind: str) -> float:
        return 0 if self.has_rivals and kind == "wrong word" else self.costs.get(kind, FALSE_ACCEPT)


WORDS = Subject(
    "words", "weights.tsv", episodes=500, costs=ALARMS,
    unfair=dict.fromkeys(["command", "prompted", "spotted"], HOPELESS),
    first_guess={"alike: bias": 4, "alike: distance": -15, "whole: worst stretch": -3, "spoken: bias": 8,
                 "spoken: not speech": -15})

PATHS = Subject(
    "paths", "path-weights.tsv", episodes=1000, costs=ALARMS | NEAR_MISSES, unfair=UNFAIR_PATHS,
    first_guess={"alike: bias": 2, "alike: lead": 2, "whole: bias": 4, "whole: worst stretch": -0.1, "spoken: bias": 6,
                 "spoken: not speech": -10},
    has_rivals=True, unused_apart=LENGTH_OF_LIST, unused_in_spotting=SURROUNDINGS, bias=0.5)

SUBJECTS = {subject.name: subject for subject in (WORDS, PATHS)}
