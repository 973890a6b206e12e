"""Tunes the numbers of src/search/tuned.json by CMA-ES (the pycma library), on generated networks.

The networks come from seeds that no benchmark reports on. docs/benchmarks.md describes the options.
"""

import argparse
import copy
import json
import math
import os
import random
import re
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import cma

TUNED = Path("src/search/tuned.json")
# The survey reports on seeds below this one.
FIRST_TUNING_SEED = 1_000_000

Place = tuple[str | int, ...]
Json = Any


def numbers(tree: Json, place: Place = ()) -> Iterator[tuple[Place, float]]:
    """Each number of the file, with the keys that lead to it."""
    if isinstance(tree, dict | list):
        for key, branch in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from numbers(branch, (*place, key))
    else:
        yield place, tree


def moved(value: float, step: float) -> float:
    """A number under 1 stays between 0 and 1, a whole number stays whole, and any other stays positive."""
    if isinstance(value, int):
        return max(2, round(value * math.exp(step)))
    factor = math.exp(step)
    return float(f"{value * factor / (1 - value + value * factor) if value < 1 else value * factor:.3g}")


def with_steps(tuned: Json, free: list[tuple[Place, float]], steps: list[float]) -> Json:
    tuned = copy.deepcopy(tuned)
    for (place, value), step in zip(free, steps, strict=True):
        branch = tuned
        for key in place[:-1]:
            branch = branch[key]
        branch[place[-1]] = moved(value, step)
    return tuned


def generated(choice: str, folder: str) -> list[Json]:
    command = ["node", "bench/generate.js", "--seed", str(FIRST_TUNING_SEED), "--out", folder, *choice.split()]
    return [json.loads(line) for line in subprocess.check_output(command, text=True).splitlines()]


def cost(telpak: str, tuned: Json, network: Json, seconds: float, seed: int) -> float:
    folder = Path(network["folder"])
    command = [telpak, "solve", folder / "cities.csv", folder / "requests.csv", "--tariff", folder / "quotes.csv"]
    command += ["--protect", network["protect"], "--seconds", str(seconds), "--seed", str(seed), "--threads", "1"]
    with tempfile.TemporaryDirectory() as out:
        environment = {**os.environ, "TELPAK_TUNED": json.dumps(tuned)}
        subprocess.run([*map(str, command), "--out", out], env=environment, check=True, capture_output=True)
        return float(json.loads(Path(out, "summary.json").read_text())["total_cost"])


def tune(flags: argparse.Namespace, networks: list[Json]) -> None:
    """All candidates of a generation meet the same few networks.

    A run's luck makes the strategy's mean wander, so what is written is its average over the later half of the generations.
    """
    tuned = json.loads(TUNED.read_text())
    free = [entry for entry in numbers(tuned) if re.search(flags.only, ".".join(map(str, entry[0])))]
    strategy = cma.CMAEvolutionStrategy([0.0] * len(free), flags.step, {"popsize": flags.candidates, "verbose": -9})
    means: list[list[float]] = []
    for generation in range(flags.generations):
        candidates = strategy.ask()
        trials = [
            (network, flags.seconds, random.randrange(1 << 30)) for network in random.sample(networks, flags.batch)
        ]
        with ThreadPoolExecutor(flags.jobs) as pool:
            runs = [
                [pool.submit(cost, flags.telpak, with_steps(tuned, free, steps), *trial) for trial in trials]
                for steps in candidates
            ]
        scores = [statistics.fmean(math.log(run.result()) for run in own) for own in runs]
        strategy.tell(candidates, scores)
        means.append(list(strategy.mean))
        settled = [statistics.fmean(steps) for steps in zip(*means[len(means) // 2 :], strict=True)]
        flags.out.write_text(json.dumps(with_steps(tuned, free, settled), indent=2) + "\n")
        print(f"generation {generation + 1}: candidates are {max(scores) - min(scores):.2%} apart", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--telpak", default="target/tuning/release/telpak", help="a build with the feature `tuning`")
    parser.add_argument("--networks", default="--count 100 --cities 20,800", help="options of bench/generate.js")
    parser.add_argument("--only", default="", help="a pattern for the numbers to tune, such as ^(shape|folding)")
    parser.add_argument("--seconds", type=float, default=1.0)
    parser.add_argument("--generations", type=int, default=50)
    parser.add_argument("--candidates", type=int, default=16)
    parser.add_argument("--batch", type=int, default=4, help="networks for each generation")
    parser.add_argument("--step", type=float, default=0.3, help="the first step, on a logarithmic scale")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--out", type=Path, default=Path("target/tuned.json"))
    flags = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tune(flags, generated(flags.networks, folder))


if __name__ == "__main__":
    main()
