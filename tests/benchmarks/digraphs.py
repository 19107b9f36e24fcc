"""The figures in docs/digraphs.md: python tests/benchmarks/digraphs.py"""

import os
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path
from random import Random


def circuit(n):
    return pairwise([*range(n), 0])


def bidirected_tree(n):
    rng = Random(0)
    return (arc for v in range(1, n) for u in [rng.randrange(v)] for arc in ((u, v), (v, u)))


def comb(n):
    """A path with an arc back to its second vertex from each later one: hard for dominators."""
    return [*circuit(n), *((v, 1) for v in range(2, n))]


def measure(name, *argv):
    """Print the CPU time and the peak memory of a whole process."""
    process = subprocess.Popen([sys.executable, *argv], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, name
    print(
        f"{name:<52}{usage.ru_utime + usage.ru_stime:6.1f} s{usage.ru_maxrss / 1024:6.0f} MB",
        end="",
    )


def main():
    cases = [(circuit, 200_000, []), (bidirected_tree, 2000, []), (bidirected_tree, 200_000, [])]
    cases += [
        (comb, 200_000, []),
        (bidirected_tree, 200, ["--bridge"]),
        (circuit, 1000, ["--bridge"]),
    ]
    with tempfile.TemporaryDirectory() as folder:
        edges, proof = Path(folder, "edges.txt"), Path(folder, "proof.json")
        for family, n, options in cases:
            edges.write_text("".join(f"{u} {v}\n" for u, v in family(n)))
            name = " ".join([f"digraph {family.__name__}({n})", *options])
            measure(name, "-m", "exactpss", "digraph", edges, "-o", proof, *options)
            print(f"{proof.stat().st_size / 1e6:8.2f} MB of certificates")
    for n, count in ((8, 1526), (9, 8627), (10, 52021)):
        found = f"sum(1 for _ in ep.minimally_strong_digraphs({n}))"
        code = f"import exactpss as ep; assert {found} == {count}"
        measure(f"minimally_strong_digraphs({n})", "-c", code)
        print()


if __name__ == "__main__":
    main()
