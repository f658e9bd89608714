"""Carries the jobs of a search to Dask workers, and their results back.

The search makes the jobs and counts each result once; Dask places them, and runs those of a lost worker
again. All talk with the scheduler is on the client's event loop, so the search never blocks on the network,
and Ctrl-C, time limits and checkpoints go on working while the cluster is silent.
"""

import asyncio
import concurrent.futures
import queue
import threading
import time
import uuid
import zlib
from collections import OrderedDict
from collections.abc import Callable, Coroutine
from typing import Any

from termorder import _native
from termorder._errors import ClusterError, InputError

try:
    import distributed
except ImportError as error:
    raise ClusterError("a cluster needs Dask: install termorder with its extra 'dask'") from error

# For each thread one job runs, one waits on the worker, and one on the scheduler for whoever is free first.
JOBS_PER_THREAD = 3
CENSUS_SECONDS = 1.0
# Dask gives a job up when several workers have died under it, and we deal it out again. After this many
# such rounds with no result from any job, we take the jobs to be what kills the workers.
MOST_KILLINGS = 3
# An adaptive cluster asks for a thread for every five seconds of work that its scheduler knows of. Jobs are
# short and made as they are needed, so most of the work is unknown to it. Placeholders stand for that: tasks
# that no worker may run, and that count half a second each. Past the cap, jobs are long enough by themselves.
PLACEHOLDERS_PER_JOB = 10
MOST_PLACEHOLDERS = 2000
# A worker process keeps the set-up of this many searches.
KEPT_SEARCHES = 4

_idle: OrderedDict[bytes, list[_native.Worker]] = OrderedDict()
_idle_lock = threading.Lock()


def run_job(problem: bytes, job: bytes) -> bytes | None:
    """The Dask task. Gives None if nobody waits for the result any more."""
    host = distributed.get_worker()
    key = host.get_current_task()

    def is_wanted() -> bool:
        task = host.state.tasks.get(key)
        return task is not None and task.state != "cancelled" and host.status.name != "closed"

    with _idle_lock:
        idle = _idle.setdefault(problem, [])
        _idle.move_to_end(problem)
        if len(_idle) > KEPT_SEARCHES:
            _idle.popitem(last=False)
        worker = idle.pop() if idle else _native.Worker(zlib.decompress(problem))
    result = worker.run(job, is_wanted)
    idle.append(worker)
    return result


def _portable_task() -> Callable[[bytes, bytes], bytes | None]:
    """`run_job` for a scheduler that lacks termorder: a local function is pickled whole, and not by name."""

    def task(problem: bytes, job: bytes) -> bytes | None:
        try:
            from termorder._dask import run_job
        except ImportError as error:
            raise ImportError(f"termorder must be installed on every worker: {error}") from None
        return run_job(problem, job)

    return task


class DaskCluster:
    """The `Cluster` of `termorder-detect` for one search, on a client or the address of a scheduler."""

    def __init__(self, client: Any) -> None:
        if not isinstance(client, str | distributed.Client):
            raise TypeError(f"client must be a distributed.Client, not {type(client).__name__}")
        if getattr(client, "asynchronous", False):
            raise InputError("client must not be asynchronous: the search would block its event loop")
        self.failure: BaseException | None = None
        self._target = client
        self._connection: concurrent.futures.Future[Any] = concurrent.futures.Future()
        self._name = f"termorder-{uuid.uuid4().hex}"
        self._problem = b""
        self._threads = 1
        self._unsent: dict[int, bytes] = {}
        self._ended: queue.SimpleQueue[tuple[int, bytes | None]] = queue.SimpleQueue()
        self._tasks: set[concurrent.futures.Future[None]] = set()
        self._under_way = 0
        self._placeholders: list[Any] = []
        self._next_backlog = time.monotonic() + CENSUS_SECONDS
        self._killings = 0
        # A job with a lower number was out when the last killing was counted, and may have shared it.
        self._first_unblamed = 0
        self._next_number = 0

    def begin(self, problem: bytes) -> None:
        # It goes with every job, so that no lost worker can take it along, and late workers can join.
        self._problem = zlib.compress(problem)
        threading.Thread(target=self._connect, daemon=True).start()

    def capacity(self) -> int:
        return JOBS_PER_THREAD * self._threads

    def submit(self, number: int, job: bytes) -> None:
        self._unsent[number] = job
        self._under_way, self._next_number = self._under_way + 1, number + 1

    def wait(self, seconds: float) -> list[tuple[int, bytes | None]]:
        try:
            self._send(seconds)
        except Exception as error:
            self.failure = self.failure or error
        if self.failure is not None:
            raise ClusterError(str(self.failure) or type(self.failure).__name__)
        try:
            ended = [self._ended.get(block=not self._unsent, timeout=seconds)]
        except queue.Empty:
            return []
        ended += [self._ended.get() for _ in range(self._ended.qsize())]
        self._under_way -= len(ended)
        return ended

    def close(self) -> None:
        """Withdraws the jobs that are under way."""
        self._connection.cancel()
        for task in list(self._tasks):
            task.cancel()
        self._placeholders.clear()
        if isinstance(self._target, str) and not self._connection.cancelled() and self.failure is None:
            self._connection.result().close()

    def _connect(self) -> None:
        client: Any = self._target
        try:
            if isinstance(client, str):
                client = distributed.Client(client, set_as_default=False)
            self._spawn(client, self._count_threads(client))
            self._connection.set_result(client)
        except concurrent.futures.InvalidStateError:
            # The search has ended already.
            self.close()
            if client is not self._target:
                client.close()
        except Exception as error:
            self.failure = error

    def _send(self, seconds: float) -> None:
        if not concurrent.futures.wait([self._connection], seconds).done:
            return
        client = self._connection.result()
        if client.status != "running":
            raise ConnectionError("the client is closed, or has lost its scheduler")
        if self._unsent:
            numbers, jobs = list(self._unsent), list(self._unsent.values())
            keys = [(self._name, number) for number in numbers]
            futures = client.map(_portable_task(), [self._problem] * len(jobs), jobs, key=keys)
            for number, future in zip(numbers, futures, strict=True):
                self._spawn(client, self._collect(number, future))
            self._unsent.clear()
        if time.monotonic() >= self._next_backlog:
            self._next_backlog = time.monotonic() + CENSUS_SECONDS
            self._show_backlog(client)

    def _show_backlog(self, client: Any) -> None:
        """Lets an adaptive cluster grow to a thread for each job. A placeholder ends when it is dropped."""
        wanted = min(MOST_PLACEHOLDERS, PLACEHOLDERS_PER_JOB * self._under_way)
        del self._placeholders[wanted:]
        if missing := range(wanted - len(self._placeholders)):
            name = f"backlog-{uuid.uuid4().hex}"
            keys = [(name, place) for place in missing]
            self._placeholders += client.map(int, missing, key=keys, workers=[self._name])

    def _spawn(self, client: Any, work: Coroutine[Any, Any, None]) -> None:
        if client.status != "running":
            work.close()
            raise ConnectionError("the client is closed, or has lost its scheduler")
        task = asyncio.run_coroutine_threadsafe(work, client.loop.asyncio_loop)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _count_threads(self, client: Any) -> None:
        try:
            while True:
                self._threads = max(1, sum((await client.nthreads()).values()))
                await asyncio.sleep(CENSUS_SECONDS)
        except Exception as error:
            self.failure = self.failure or error

    async def _collect(self, number: int, future: Any) -> None:
        result = None
        try:
            result = await future
            self._killings = 0
        except distributed.KilledWorker as error:
            # Dask blames every job that a lost worker held, so one death comes here many times.
            if number >= self._first_unblamed:
                self._killings, self._first_unblamed = self._killings + 1, self._next_number
            if self._killings >= MOST_KILLINGS:
                self.failure = self.failure or error
        except concurrent.futures.CancelledError:
            # As by a restart of the cluster. The job is dealt out again.
            pass
        except Exception as error:
            self.failure = self.failure or error
        finally:
            future.release()
            self._ended.put((number, result))
