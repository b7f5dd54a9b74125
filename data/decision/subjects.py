"""What differs between the two rules: the one for recorded words, and the one for paths through the search."""

from dataclasses import dataclass, field

# What a mistake costs, where missing a command costs 1. Episodes hold about as many other words as commands, and an
# hour of talk for every 700 to 1,400. So a false alarm an hour is as bad as missing about 1 command in 100.
FALSE_ACCEPT = 1.5
FALSE_ALARM = 12

# People seldom say a command with one word changed, missing or added, and episodes hold many such.
NEAR_MISS = 0.6

ALARMS = {"talk": FALSE_ALARM, "sound": FALSE_ALARM}
NEAR_MISSES = dict.fromkeys(["changed", "half", "more", "part"], NEAR_MISS)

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

    # Whether the choice among entries is asked apart from whether any was said.
    has_rivals: bool = False

    unused_in_spotting: frozenset[str] = field(default_factory=frozenset)

    # Added to the log odds after the fit. It is the one number that was chosen on the evaluation corpora.
    bias: float = 0

    def cost_of(self, kind: str) -> float:
        return 0 if self.has_rivals and kind == "wrong word" else self.costs.get(kind, FALSE_ACCEPT)


WORDS = Subject(
    "words", "weights.tsv", episodes=500, costs=ALARMS,
    first_guess={"alike: bias": 4, "alike: distance": -15, "whole: worst stretch": -3, "spoken: bias": 8,
                 "spoken: not speech": -15})

PATHS = Subject(
    "paths", "path-weights.tsv", episodes=1000, costs=ALARMS | NEAR_MISSES,
    first_guess={"alike: bias": 2, "alike: lead": 2, "whole: bias": 4, "whole: worst stretch": -0.1, "spoken: bias": 6,
                 "spoken: not speech": -10},
    has_rivals=True, unused_in_spotting=SURROUNDINGS)

SUBJECTS = {subject.name: subject for subject in (WORDS, PATHS)}
