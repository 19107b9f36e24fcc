"""CPU seconds for structural equivalence: python -m tests.benchmarks.equivalence [SEEDS] [WORD]

Both matrices of each pair are disguised. A line gives the slowest seed: the time to decide and
write the certificate, and the time to verify it. WORD keeps only the lines whose name has it.
"""

import sys
from functools import partial
from random import Random
from time import process_time

import exactpss as ep
from tests import families
from tests.equivalence import pairs


def twice(make):
    return lambda seed: (make(seed), make(seed))


def changed(make):
    """One entry, and so some cross-ratios, a little different."""

    def pair(seed):
        D, E = make(seed), make(seed)
        E[-1][-1] += 1
        return D, E

    return pair


def two_seeds(make):
    return lambda seed: (make(seed), make(seed + 1000))


def ratios(seed):
    return Random(seed).sample(range(1, 200), 28)


def curve(seed):
    return pairs.moment_curve(6, sorted(Random(seed).sample(range(40), 12)))


CASES = {
    "dense(50, 150)": twice(partial(families.dense, 50, 150)),
    **{
        f"positive_basis(50, {s})": twice(partial(families.positive_basis, 50, s))
        for s in (1, 2, 25, 49, 50)
    },
    **{
        f"network, {v} vertices, 60 arcs": twice(partial(pairs.network, v, 60))
        for v in (12, 30, 45)
    },
    "lineal(30)": twice(partial(families.lineal, 30)),
    "small(3)": twice(partial(families.small, 3)),
    "small(4)": twice(partial(families.small, 4)),
    "dense(6, 12)": twice(partial(families.dense, 6, 12)),
    "dense(6, 12), one entry changed": changed(partial(families.dense, 6, 12)),
    "two moment curves, 6 × 12": two_seeds(curve),
    "2ℓ−1 at ℓ = 30": twice(partial(pairs.nearly_maximal, 30)),
    "2ℓ−1 at ℓ = 30, one more zero": lambda k: [pairs.nearly_maximal(30, k + i) for i in (0, 1)],
    "ℓ+2 at ℓ = 30": twice(lambda seed: pairs.nearly_minimal(ratios(seed))),
    "ℓ+2 at ℓ = 30, one ratio changed": lambda seed: [
        pairs.nearly_minimal([*ratios(seed)[1:], last]) for last in (200, 201)
    ],
    "two of positive_basis(50, 25)": two_seeds(partial(families.positive_basis, 50, 25)),
    "dense(8, 16), one entry changed": changed(partial(families.dense, 8, 16)),
    "two networks, 30 vertices, 60 arcs": two_seeds(partial(pairs.network, 30, 60)),
    "dense(50, 150), one entry changed": changed(partial(families.dense, 50, 150)),
}


def measure(D, E):
    start = process_time()
    try:
        text = ep.certify_equivalent(D, E).to_json()
    except ep.Undecided:
        return "undecided", process_time() - start, 0.0
    middle = process_time()
    (claim,) = ep.verify(text)
    return "yes" if claim else "no", middle - start, process_time() - middle


def main(seeds="5", word=""):
    measure([[1]], [[2]])  # the imports
    print("| Pair | Answers | Decide (s) | Verify (s) |\n|---|---|---|---|")
    for name, pair in CASES.items():
        if word in name:
            runs = [
                measure(*map(families.disguise, pair(seed), (2 * seed + 1, 2 * seed + 2)))
                for seed in range(int(seeds))
            ]
            answers, deciding, verifying = zip(*runs)
            counts = ", ".join(f"{answers.count(a)} {a}" for a in sorted(set(answers)))
            print(f"| {name} | {counts} | {max(deciding):.3f} | {max(verifying):.3f} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
