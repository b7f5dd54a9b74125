"""Fits the SDK's decision rule on speech that its encoder never heard, and writes weights.tsv beside this file."""

import argparse
import subprocess
from pathlib import Path

import numpy as np

import cases
import labelling
import make
import reopen
import rule
import voices
from designs import DESIGNS, SHIPPED
from episodes import Episode
from rooms import Rooms
from sounds import Sounds

HERE = Path(__file__).parent
SHIPPED_ENCODER = HERE.parent / "encoder" / "encoder-2.bin"
EPISODES = 500

# Before the final fit, one episode in so many is left out of a trial fit, to show that the rule holds on others.
ONE_TESTED_IN = 4


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    make.add_sources(parser)
    parser.add_argument("--episodes", type=int, default=EPISODES)
    return parser.parse_args()


def write_episodes(arguments: argparse.Namespace, folder: Path) -> None:
    corpus = make.prepare(arguments)
    encoder = reopen.read(SHIPPED_ENCODER, DESIGNS[SHIPPED].layers, corpus.phones)
    held_out = labelling.align_with(encoder, corpus, held_out_only=True)
    sentences = [(utterance, alignment) for utterance, alignment in held_out if len(utterance.words) > 1]
    lexicons = voices.gather_lexicons(corpus, held_out)
    rooms = Rooms(corpus, sentences, Sounds(arguments.work, held_out=True))
    for number in range(arguments.episodes):
        own_folder = folder / f"{number:04}"
        if not (own_folder / "truth.pickle").exists():
            Episode(number, lexicons, rooms).write(own_folder)


def fit_policy(found: cases.Cases, name: str) -> rule.Rule:
    is_tested = np.array([case.episode % ONE_TESTED_IN == 0 for case in found.cases])
    trial = rule.fit(found, ~is_tested)
    print(f"{name}, accepted in episodes left out: {rule.describe(found, trial, is_tested)}", flush=True)
    return rule.fit(found, np.ones_like(is_tested))


def write_weights(folder: Path) -> None:
    apart_cases = cases.gather(folder, spotting=False)
    apart = fit_policy(apart_cases, "Standing apart")
    spotting = fit_policy(cases.gather(folder, spotting=True), "Spotting")

    columns = np.column_stack([apart.weights, spotting.weights, rule.find_usual(apart_cases, apart)]).round(3) + 0
    lines = ["test\tterm\tapart\tspotting\tusual"]
    for name, values in zip(apart_cases.names, columns):
        lines.append("\t".join([*name.split(": "), *(f"{value:g}" for value in values)]))
    (HERE / "weights.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    arguments = parse_arguments()
    folder = arguments.work / "episodes"
    write_episodes(arguments, folder)
    for stale in folder.glob("*/evidence.tsv"):
        stale.unlink()
    subprocess.run(["dotnet", "run", "-c", "Release", "--project", HERE / "EvidenceRecorder", "--", folder], check=True)
    write_weights(folder)


if __name__ == "__main__":
    main()
