"""Workers for a search: local processes, a Dask cluster, or any `Executor`."""

import logging
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from copy import copy
from typing import Any, NamedTuple

from exactpss import __version__
from exactpss.errors import InputError
from exactpss.search.fingerprint import Fingerprint
from exactpss.search.job import Job, Tally
from exactpss.search.statement import statements_in
from exactpss.search.usercode import Sources, execute_shipped

# Fork starts in milliseconds and needs no pickling, but it is safe only on Linux.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
CONNECT_SECONDS = 10
EMPTY_SECONDS = 30  # without any worker; long enough for Dask to restart one that died
KEPT_JOBS = 4  # on a worker, which may serve several searches at once
_PR_SET_PDEATHSIG = 1


class WorkerLost(RuntimeError):
    """A worker died or could not be reached. What was counted so far stands."""

    def __init__(self, cause: object) -> None:
        detail = type(cause).__name__ if isinstance(cause, BaseException) else cause
        super().__init__(f"a worker died or was lost ({detail}), so the search is unfinished")


class Parcel(NamedTuple):
    """What a worker needs to rebuild a job. One that shares our memory needs only the token."""

    token: str
    version: str
    statement: Sources | bytes | None
    name: str
    samples: int | None
    seed: int


_ours: dict[str, Job] = {}
_received: dict[str, Job] = {}
_receiving = threading.Lock()


def _opened(parcel: Parcel) -> Job:
    if parcel.version != __version__:
        raise InputError(f"a worker has exactpss {__version__}, and needs {parcel.version}")
    with _receiving:
        if parcel.token not in _received:
            if isinstance(parcel.statement, Sources):
                found = statements_in(execute_shipped(parcel.statement))
                statement = {item.name: item for item in found}[parcel.name]
            else:
                statement = pickle.loads(parcel.statement or b"")
            while len(_received) >= KEPT_JOBS:
                del _received[next(iter(_received))]
            exhaust = parcel.samples is None
            _received[parcel.token] = Job(statement, parcel.samples, exhaust, parcel.seed)
        return _received[parcel.token]


def work(parcel: Parcel, start: int, stop: int, seconds: float) -> tuple[Tally, float]:
    """Run one chunk on a worker, and time it."""
    job = _ours.get(parcel.token) or _opened(parcel)
    began = time.perf_counter()
    return job.run(start, stop, seconds), time.perf_counter() - began


def _packed(job: Job) -> Sources | bytes:
    """The statement's file if it has one; otherwise its functions, by value."""
    if job.statement._sources is not None:
        return job.statement._sources
    import cloudpickle

    with ExitStack() as stack:
        for module in set(Fingerprint(job.statement).modules):
            if module.__name__ not in cloudpickle.list_registry_pickle_by_value():
                with suppress(ValueError):  # it is not imported under its name
                    cloudpickle.register_pickle_by_value(module)
                    stack.callback(cloudpickle.unregister_pickle_by_value, module)
        try:
            return bytes(cloudpickle.dumps(job.statement))
        except Exception as error:
            raise InputError(
                f"cannot send {job.statement.name!r} to workers ({error}); "
                "put it in a file for 'exactpss search', or use workers=1"
            ) from None


class Pool(NamedTuple):
    """``width()`` is the number of chunks that can run at once."""

    executor: Executor
    parcel: Parcel
    width: Callable[[], int]

    def submit(self, start: int, stop: int, seconds: float) -> Future[tuple[Tally, float]]:
        try:
            return self.executor.submit(work, self.parcel, start, stop, seconds)
        except (RuntimeError, OSError) as error:
            raise WorkerLost(error) from error


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _follow_parent() -> None:
    """In a new worker: leave Ctrl-C to the parent, and end when it does, however it ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    if sys.platform == "linux":  # the thread cannot run during a long FLINT call
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


@contextmanager
def processes(count: int) -> Iterator[Executor]:
    """Local workers that are stopped on leaving, even in the middle of a case."""
    context: Any = copy(multiprocessing.get_context(START_METHOD))
    make, started = context.Process, []

    def noted(*args: Any, **kwargs: Any) -> Any:
        started.append(make(*args, **kwargs))
        return started[-1]

    context.Process = noted
    executor = ProcessPoolExecutor(count, context, _follow_parent)
    try:
        yield executor
    finally:
        for process in started:
            if process.pid is not None:
                process.kill()
        executor.shutdown()


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, Callable[[], int]]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs: pip install 'exactpss[dask]'") from None
    connect: Any = Client
    try:
        client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    last_seen = time.monotonic()

    def width() -> int:
        nonlocal last_seen
        try:
            threads = sum(client.nthreads().values())
        except Exception as error:
            raise WorkerLost("the scheduler is gone") from error
        last_seen = time.monotonic() if threads else last_seen
        if time.monotonic() - last_seen > EMPTY_SECONDS:
            raise WorkerLost(f"the cluster has had no worker for {EMPTY_SECONDS} s")
        return max(1, int(threads))

    try:
        yield client.get_executor(pure=False), width
    finally:
        # Closing cancels the chunks that are no longer wanted, and Dask logs a traceback for each.
        before = logging.root.manager.disable
        logging.disable(logging.ERROR)
        try:
            client.close()
        finally:
            logging.disable(before)


@contextmanager
def pool_for(job: Job, workers: int, where: Executor | str | None) -> Iterator[Pool]:
    """A pool on new local processes, on an executor, or on the cluster at an address."""
    token, inherited = os.urandom(12).hex(), where is None and START_METHOD == "fork"
    packed = None if inherited else _packed(job)
    parcel = Parcel(token, __version__, packed, job.statement.name, job.samples, job.seed)
    _ours[token] = job
    try:
        if isinstance(where, str):
            with _cluster(where) as (executor, width):
                yield Pool(executor, parcel, width)
        elif where is None:
            with processes(workers) as executor:
                yield Pool(executor, parcel, lambda: workers)
        else:
            yield Pool(where, parcel, lambda: workers)
    finally:
        del _ours[token]
