"""Hand out ranges of slots, and add up their tallies in order.

Only the unbroken run of finished slots from 0 is counted, and it ends at the first failure. So the
result does not depend on how the slots were split, who ran them, or when the search was stopped.
"""

import heapq
import time
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait

from exactpss.errors import InputError
from exactpss.search.job import Job, Tally
from exactpss.search.pools import Pool, WorkerLost

# A chunk aims at this long: sending one costs under a millisecond, or about ten through Dask.
CHUNK_SECONDS = 0.2
# Slots differ in cost, so a chunk that takes this long comes back with the rest undone.
OVERTIME = 1.0
RUNNING, WAITING = 2, 64  # for each worker: chunks sent out, and finished ones ahead of their turn


def _joined(total: Tally, part: Tally) -> Tally:
    return part._replace(counts=total.counts.plus(part.counts))


def alone(job: Job, total: Tally) -> Iterator[Tally]:
    """Run the search in this process, yielding the total from time to time."""
    while total.reached < job.listing.slots and total.failure is None:
        total = _joined(total, job.run(total.reached, job.listing.slots, CHUNK_SECONDS))
        yield total


def shared(job: Job, total: Tally, pool: Pool) -> Iterator[Tally]:
    """As `alone`, on the workers of a pool."""
    end, fresh, size = job.listing.slots, total.reached, 1
    gaps: list[tuple[int, int]] = []  # what overdue chunks left undone
    running: dict[Future[tuple[Tally, float]], tuple[int, int]] = {}
    finished: dict[int, Tally | InputError] = {}
    width, asked = pool.width(), time.monotonic()
    while total.reached < job.listing.slots and total.failure is None:
        if time.monotonic() - asked > OVERTIME:
            width, asked = pool.width(), time.monotonic()
        while len(running) < RUNNING * width:
            room = len(finished) < WAITING * width
            if gaps and gaps[0][0] < end and (room or gaps[0][0] == total.reached):
                start, limit = heapq.heappop(gaps)
                stop = min(start + size, limit) if room else limit
                if stop < limit:
                    heapq.heappush(gaps, (stop, limit))
            elif fresh < end and room:
                start, stop = fresh, (fresh := min(fresh + size, end))
            else:
                break
            running[pool.submit(start, stop, OVERTIME)] = start, stop
        for future in wait(running, OVERTIME, FIRST_COMPLETED).done:
            start, stop = running.pop(future)
            try:
                part, seconds = future.result()
            except InputError as error:  # it counts only if no earlier slot fails
                finished[start], end = error, min(end, stop)
                continue
            except Exception as error:
                raise WorkerLost(error) from error
            finished[start] = part
            if part.failure:
                end = min(end, part.reached)
            elif part.reached < stop:
                heapq.heappush(gaps, (part.reached, stop))
            done = part.reached - start
            size = max(1, min(4 * done, int(done * CHUNK_SECONDS / max(seconds, 1e-6))))
        while total.failure is None and total.reached in finished:
            if isinstance(following := finished.pop(total.reached), InputError):
                raise following
            total = _joined(total, following)
        yield total
