import io
import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress
from typing import NamedTuple

import pytest

from sage_extdim.cli import run


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def extdim(capfd, monkeypatch, tmp_path):
    """Run a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(command, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = run(shlex.split(command))
        except SystemExit as stop:  # after --help
            status = stop.code
        return Outcome(status, *capfd.readouterr())

    return call


@pytest.fixture
def refusal(extdim):
    """Run a command that must be refused, and return its one line."""

    def call(command, stdin="", out=""):
        outcome = extdim(command, stdin)
        assert (outcome.status, outcome.out) == (2, out)
        assert outcome.err.startswith("extdim: ") and outcome.err.count("\n") == 1
        return outcome.err

    return call


@pytest.fixture
def start(tmp_path):
    """Start a command in a process group of its own, in an empty folder."""
    processes = []

    def call(command, python=(), **streams):
        process = subprocess.Popen(
            [sys.executable, *python, "-m", "sage_extdim", *shlex.split(command)],
            **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams,
            cwd=tmp_path,
            start_new_session=True,
        )
        processes.append(process)
        return process

    # A test run in the background has SIGINT ignored, which children would inherit.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield call
    signal.signal(signal.SIGINT, handler)
    for process in processes:
        with process, suppress(ProcessLookupError):
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def wait_until():
    def call(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.02)

    return call
