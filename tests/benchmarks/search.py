"""The rate of a search on one and on two workers, and its memory as the cases grow.

Run it on an idle machine: python tests/benchmarks/search.py [CASES]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

STATEMENTS = """
import exactpss as ep

@ep.statement("gordan", ep.domains.matrices(4, 8, entries=range(-2, 3)))
def gordan(D):
    return not (ep.is_pss(D) and ep.is_acyclic(D))

@ep.statement("trivial", ep.domains.listed("numbers", range(10**9)))
def trivial(k):
    return True
"""
ROUNDS = 3


def measure(*args):
    """Wall seconds, CPU seconds, and the peak megabytes of the largest process."""
    began = time.perf_counter()
    argv = [sys.executable, "-m", "exactpss", *map(str, args), "--quiet"]
    process = subprocess.Popen(argv, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(cases=50_000):
    print(f"{os.cpu_count()} cores; load before the run {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "statements.py")
        file.write_text(STATEMENTS)

        def search(name, samples, workers):
            return measure(
                "search", file, "--only", name, "--samples", samples, "--workers", workers
            )

        rounds = [[search("gordan", cases, workers) for workers in (1, 2)] for _ in range(ROUNDS)]
        one, two = map(min, zip(*rounds))
        for workers, (wall, cpu, _) in enumerate([one, two], 1):
            print(
                f"{workers} worker(s): {cases / wall:,.0f} cases/s, {wall:.1f} s, {cpu:.1f} s CPU"
            )
        print(f"speed-up {one[0] / two[0]:.2f}, best of {ROUNDS}, start-up included")
        for samples in (20_000, 2_000_000):
            print(f"{samples:,} cases: peak {search('trivial', samples, 2)[2]:.1f} MB")
    wall, cpu, _ = measure("theorems")
    print(f"exactpss theorems: {wall:.1f} s, {cpu:.1f} s CPU")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
