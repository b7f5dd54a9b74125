"""Trains the shipped encoder further by one recipe. Stop it at any time: the same command goes on from there."""

import argparse
from collections.abc import Callable
from pathlib import Path

import torch

import labelling
import make
import reopen
from corpus import Corpus
from designs import DESIGNS, SHIPPED
from detection import Detection
from dictionary import POCKETSPHINX_DICTIONARY, Dictionary
from labelling import Speech
from network import Encoder
from recipes import RECIPES
from sounds import Sounds
from training import SECOND_ROUND, Round, Run
from validation import Errors, Validation

SHIPPED_ENCODER = Path(__file__).with_name("encoder-2.bin")

FIRST_SEED = 2 * 10 ** 6
RISING_SHARE = 0.05
HELD_SHARE = 0.3


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    make.add_sources(parser)
    parser.add_argument("--dictionary", type=Path, default=POCKETSPHINX_DICTIONARY, help="the CMU dictionary")
    parser.add_argument("--recipe", choices=RECIPES, required=True)
    parser.add_argument("--steps", type=int, default=make.STEPS, help="0 only measures the encoder to start from")
    parser.add_argument("--start", type=Path, help="another run's best.pt, in place of the shipped weights")
    parser.add_argument("--output", "-o", type=Path, help="the encoder file to write, if any")
    return parser.parse_args()


def plan_round(name: str, steps: int) -> Round:
    recipe = RECIPES[name]
    rising_steps = max(1, min(SECOND_ROUND.rising_steps, round(RISING_SHARE * steps)))
    return Round(
        name, recipe.mix, recipe.rate, rising_steps, HELD_SHARE, FIRST_SEED, recipe.loop_weight, recipe.batches_a_step)


def label(shipped: Encoder, spoken: Corpus, work: Path, dictionary: Dictionary) -> Speech:
    path = work / "dictionary-times.pickle"
    return make.label_once(path, lambda: labelling.align_with(shipped, spoken, dictionary=dictionary))


def make_validation(spoken: Corpus, speech: Speech, work: Path) -> Callable[[Encoder], Errors]:
    """Typed words through the search, and recorded ones through the matcher, so that neither is traded away unseen."""
    typed = Detection(spoken, speech, Sounds(work, held_out=True))
    recorded = Validation(spoken, speech, work)
    return lambda encoder: Errors(typed.measure(encoder).percentages | recorded.measure(encoder).percentages)


def main() -> None:
    arguments = parse_arguments()
    work = arguments.work
    recipe = RECIPES[arguments.recipe]
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)

    dictionary = Dictionary(arguments.dictionary)
    spoken = make.prepare(arguments)
    shipped = reopen.read(SHIPPED_ENCODER, DESIGNS[SHIPPED].layers, spoken.phones)
    speech = label(shipped, spoken, work, dictionary)
    validate = make_validation(spoken, speech, work)

    start = reopen.grow(shipped, DESIGNS[recipe.design].layers) if not recipe.is_afresh else None
    if arguments.start:
        start = Encoder(DESIGNS[recipe.design].layers, len(spoken.phones)).eval()
        start.load_state_dict(torch.load(arguments.start))
    if arguments.steps == 0:
        print(f"errors {validate(start or shipped)}")
        return

    plan = plan_round(arguments.recipe, arguments.steps)
    run = Run(recipe.design, plan, arguments.steps, spoken, work, start)
    best = run.train(speech, arguments.steps, validate)
    if arguments.output:
        make.finish(best, spoken, speech, work, arguments.output)


if __name__ == "__main__":
    main()
