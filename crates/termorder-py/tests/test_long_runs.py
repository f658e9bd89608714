"""Limits, Ctrl-C, the GIL, laziness and progress. The search here would not end for hours."""

import itertools
import json
import multiprocessing
import signal
import subprocess
import sys
import threading
import time

import psutil
import pytest
from jupyter_client.manager import start_new_kernel

import termorder

ENDLESS = termorder.example("grassmannian", 4, 8)


def test_a_time_limit_is_never_an_answer():
    for search in (termorder.classes, termorder.count_classes):
        with pytest.raises(termorder.LimitReached, match="time limit") as raised:
            search(ENDLESS, symmetry=False, time_limit=0.5)
        assert not raised.value.partial.complete
    with pytest.raises(termorder.LimitReached):
        for _ in termorder.iter_classes(ENDLESS, symmetry=False, time_limit=0.3):
            pass
    with pytest.raises(termorder.LimitReached) as raised:
        termorder.is_universal_sagbi_basis(ENDLESS, time_limit=0)
    assert raised.value.partial is None


@pytest.mark.parametrize(
    ("preparation", "limit"),
    [("", "memory_limit='30M'"), ("resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20))", "")],
)
def test_python_outlives_a_lack_of_memory(preparation, limit):
    script = f"""
import resource, termorder
{preparation}
try:
    termorder.groebner_basis(termorder.example("katsura", 30), field=101, threads=2, {limit})
except termorder.LimitReached as error:
    print(error, termorder.count_classes("x + y", threads=1))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("the memory limit was reached 2\n", "")


def test_a_checkpoint_serves_one_search_at_a_time(tmp_path):
    with termorder.iter_classes(ENDLESS, symmetry=False, checkpoint=tmp_path / "saved") as stream:
        next(stream)
        with pytest.raises(termorder.InputError, match="in use"):
            termorder.classes("x + y", checkpoint=tmp_path / "saved")


def test_ctrl_c_from_a_thread_that_needs_the_gil():
    found = threading.Event()

    def listener(message, _):
        if message[0] in "123456789":
            found.set()

    threading.Thread(target=lambda: found.wait() and signal.raise_signal(signal.SIGINT), daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        termorder.count_classes(ENDLESS, symmetry=False, progress=listener)
    assert raised.value.partial > 0 and not raised.value.partial.complete
    assert termorder.count_classes("x + y") == 2


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_stops_the_command_in_good_order(tmp_path, sent):
    if signal.getsignal(sent) == signal.SIG_IGN and sent == signal.SIGHUP:
        pytest.skip("under nohup")
    (tmp_path / "input").write_text(str(ENDLESS))
    line = "termorder classes input --count --json --no-symmetry --checkpoint saved".split()
    with subprocess.Popen(line, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        while not (tmp_path / "saved").exists():
            assert process.poll() is None
            time.sleep(0.05)
        process.send_signal(sent)
        assert json.loads(process.stdout.read())["complete"] is False
    assert process.returncode == 130


def test_a_stream_waits_for_its_reader_and_ends_when_dropped():
    process = psutil.Process()
    threads = {thread.id for thread in process.threads()}
    stream = termorder.iter_classes(ENDLESS, symmetry=False, threads=2)
    assert len({order.leading_monomials for order in itertools.islice(stream, 1000)}) == 1000
    memory = process.memory_info().rss
    time.sleep(2)
    assert process.memory_info().rss - memory < 100e6 and stream.total is None
    del stream
    for _ in range(200):
        if {thread.id for thread in process.threads()} <= threads:
            return
        time.sleep(0.05)
    pytest.fail("the search goes on")


def test_python_exits_with_a_stream_open():
    script = "import termorder as t; s = t.iter_classes(t.example('gr-4-8'), symmetry=False); next(s)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_forked_process_can_search():
    system = termorder.example("grassmannian", 2, 6)
    count = termorder.count_classes(system, symmetry=False)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(termorder.count_classes, [system], {"symmetry": False}).get(60) == count


def test_a_checkpoint_is_resumed_by_its_own_search_only(tmp_path):
    system, path = termorder.example("grassmannian", 2, 6), tmp_path / "saved"
    with termorder.iter_classes(system, symmetry=False, checkpoint=path) as stream:
        next(stream)
    assert termorder.classes(system, symmetry=False, checkpoint=path) == termorder.classes(
        system, symmetry=False
    )
    with pytest.raises(termorder.InputError, match="another input"):
        termorder.classes("x + y", checkpoint=path)


def test_a_listener_hears_of_progress_and_can_stop_the_search():
    def listener(message, fraction):
        if "classes" in message:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        termorder.count_classes(ENDLESS, symmetry=False, progress=listener)


def test_a_notebook_shows_tables_pictures_and_progress():
    manager, kernel = start_new_kernel(startup_timeout=120)

    def shown(code):
        messages = []
        kernel.execute_interactive(code, output_hook=messages.append, timeout=120)
        return [message["content"]["data"] for message in messages if "data" in message["content"]]

    try:
        (table,) = shown("import termorder as t; t.classes('x^2 + y^2, x*y')")
        assert "<table>" in table["text/html"] and "x^2, x*y" in table["text/html"]
        (table,) = shown("t.Subduction('<b>', '0')")
        assert "&lt;b&gt;" in table["text/html"]
        (picture,) = shown("t.plot('x^2 + y^2, x*y')")
        assert "<svg" in picture["image/svg+xml"]
        *bars, last = shown("t.count_classes(t.example('gr-4-8'), symmetry=False, time_limit=2)")
        assert bars and all("<progress" in bar["text/html"] for bar in bars) and last["text/html"] == ""
    finally:
        kernel.stop_channels()
        manager.shutdown_kernel(now=True)
