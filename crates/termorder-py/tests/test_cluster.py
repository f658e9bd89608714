"""Searches on a real Dask scheduler with worker processes, all on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
import time

import dask
import distributed
import pytest

import termorder

SMALL = termorder.example("grassmannian", 2, 5)
LONG = termorder.example("grassmannian", 3, 6)
ENDLESS = termorder.example("grassmannian", 4, 8)

# On a busy machine a killed worker can take longer to come back than a local cluster would wait.
dask.config.set({"distributed.deploy.lost-worker-timeout": "10 minutes"})


def start_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


@pytest.fixture(scope="module")
def client():
    with start_cluster(2) as cluster, distributed.Client(cluster) as client:
        yield client


def until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def is_idle(client):
    running = client.run(lambda dask_worker: len(dask_worker.active_threads))
    return not any(running.values()) and not client.cluster.scheduler.tasks


@pytest.fixture
def killed(client, tmp_path):
    """The first worker to start its second job gets SIGKILL, and leaves this file."""
    marker = tmp_path / "killed"

    class Killer(distributed.WorkerPlugin):
        started = 0

        def transition(self, key, start, finish, **_):
            self.started += finish == "executing"
            if self.started >= 2:
                try:
                    marker.touch(exist_ok=False)
                except FileExistsError:
                    return
                os.kill(os.getpid(), signal.SIGKILL)

    client.register_plugin(Killer(), name="killer")
    yield marker
    client.wait_for_workers(2, timeout=120)
    client.unregister_worker_plugin("killer")


def test_results_are_those_of_one_machine(client):
    minors = termorder.example("minors", 2, 3, 3)
    with distributed.get_task_stream(client) as stream:
        for search in (termorder.classes, termorder.groebner_orders, termorder.sagbi_orders, termorder.rank):
            for options in ({}, {"symmetry": False}, {"up_to_symmetry": True, "cones": True}):
                assert search(minors, client=client, **options) == search(minors, **options)
    assert len(stream.data) >= 12
    assert list(termorder.iter_sagbi_orders(SMALL, client=client)) == termorder.sagbi_orders(SMALL)
    assert termorder.sagbi_orders(minors, first=True, client=client) == termorder.sagbi_orders(
        minors, first=True
    )
    assert termorder.is_universal_sagbi_basis(minors, client=client) == termorder.is_universal_sagbi_basis(
        minors
    )


def test_a_worker_and_then_the_client_are_killed(client, killed, tmp_path):
    (tmp_path / "input").write_text(str(termorder.example("grassmannian", 2, 8)))
    saved = tmp_path / "saved"
    line = "termorder classes input --json --no-symmetry".split()
    unbroken = subprocess.run(line, cwd=tmp_path, capture_output=True, check=True).stdout
    line += ["--checkpoint", "saved", "--scheduler", client.scheduler.address]

    # The output is read slowly, so that the client dies in mid-run on any machine.
    with subprocess.Popen(line, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        try:
            received = b""
            while not killed.exists() or saved.stat().st_size < 10_000:
                assert process.poll() is None
                received += process.stdout.read(1 << 16)
                time.sleep(0.1)
        finally:
            process.kill()
    assert process.returncode == -signal.SIGKILL
    assert unbroken.startswith(received) and len(received) < len(unbroken)

    assert subprocess.run(line, cwd=tmp_path, capture_output=True, check=True).stdout == unbroken
    assert json.loads(unbroken)["count"] == 40_320


def test_a_killed_worker_changes_no_count(client, killed):
    assert termorder.count_classes(LONG, symmetry=False, client=client) == 213_120
    assert killed.exists()


def test_one_death_counts_once_though_dask_blames_many_jobs(client, killed, monkeypatch):
    monkeypatch.setattr(client.cluster.scheduler, "allowed_failures", 0)
    monkeypatch.setattr("termorder._dask.JOBS_PER_THREAD", 8)
    monkeypatch.setattr("termorder._dask.MOST_KILLINGS", 2)
    assert termorder.count_classes(LONG, symmetry=False, client=client) == 213_120
    assert killed.exists()


def test_jobs_that_kill_every_worker_end_the_search():
    class Killer(distributed.WorkerPlugin):
        def transition(self, key, start, finish, **_):
            if finish == "executing":
                os.kill(os.getpid(), signal.SIGKILL)

    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        start_cluster(1) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        client.register_plugin(Killer())
        with pytest.raises(termorder.ClusterError, match="died"):
            termorder.count_classes(SMALL, client=client, time_limit=120)


def test_an_adaptive_cluster_is_asked_to_grow_while_there_is_work(client):
    scheduler = client.cluster.scheduler

    def stop_once_it_would_grow(*_):
        if client.sync(client.scheduler.adaptive_target) > len(scheduler.workers):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        termorder.count_classes(
            ENDLESS, symmetry=False, client=client, progress=stop_once_it_would_grow, time_limit=60
        )
    assert until(lambda: is_idle(client))


def test_the_scheduler_needs_no_termorder(tmp_path):
    address = tmp_path / "scheduler.json"
    script = (
        "import sys; sys.modules['termorder'] = None; from distributed.cli.dask_scheduler import main; main()"
    )
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    common += ["--scheduler-file", address]
    lines = [
        [sys.executable, "-c", script, "--port", "0"],
        ["dask", "worker", "--no-nanny", "--nthreads", "1"],
    ]
    processes = [subprocess.Popen([*line, *common]) for line in lines]
    try:
        until(address.exists)
        with distributed.Client(scheduler_file=str(address), set_as_default=False) as client:
            assert termorder.count_classes(SMALL, client=client, time_limit=120) == 120
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_stopped_search_leaves_nothing_running(client):
    with pytest.raises(termorder.LimitReached):
        termorder.count_classes(ENDLESS, symmetry=False, client=client, time_limit=2)
    assert until(lambda: is_idle(client))


def test_a_lost_scheduler_is_an_error_and_the_checkpoint_stays(tmp_path):
    options = {"symmetry": False, "checkpoint": tmp_path / "saved"}
    with start_cluster(0) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        with pytest.raises(termorder.ClusterError) as raised:
            termorder.classes(SMALL, client=client, progress=lambda *_: cluster.close(), **options)
        assert not raised.value.partial.complete
    assert termorder.classes(SMALL, **options) == termorder.classes(SMALL, symmetry=False)


def test_the_time_limit_holds_while_no_scheduler_answers():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        line = ["termorder", "classes", "-e", "x + y", "--time-limit", "1", f"--scheduler={address}"]
        assert subprocess.run(line, capture_output=True, timeout=120).returncode == 3
