"""Output files, pipes, signals and the terminal."""

import os
import pty
import select
import signal
import stat

import pytest

SMALL = "dimension -p 3 -k 2 -m 1 -e 20"
ANSWER = "The dimension equals 2\n"
LONG = "table -p 3 -q 11 -k 10 --nonzero"


def test_new_file(extdim, tmp_path):
    umask = os.umask(0o027)
    try:
        assert extdim(f"{SMALL} -o out") == (0, "", "")
    finally:
        os.umask(umask)
    assert os.listdir() == ["out"] and (tmp_path / "out").read_text() == ANSWER
    assert stat.S_IMODE(os.stat("out").st_mode) == 0o640


def test_replacement_keeps_the_link_and_the_mode(extdim, tmp_path):
    real = tmp_path / "real"
    real.write_text("a text that is longer than the answer")
    real.chmod(0o604)
    os.symlink("real", "link")
    os.symlink("absent", "dangling")
    for name in ("link", "dangling"):
        assert extdim(f"{SMALL} -o {name}").status == 0
        assert os.path.islink(name) and (tmp_path / name).read_text() == ANSWER
    assert stat.S_IMODE(real.stat().st_mode) == 0o604


def test_a_failure_keeps_the_old_file(refusal, tmp_path):
    (tmp_path / "out").write_text("old")
    refusal("max -p 3 -k 1,10^9 -o out")  # one record is written first
    assert os.listdir() == ["out"] and (tmp_path / "out").read_text() == "old"


@pytest.mark.parametrize("path", ["absent/out", "absent/", ".", "''"])
def test_unwritable_path(refusal, path):
    assert "cannot write" in refusal(f"{SMALL} -o {path}")
    assert os.listdir() == []


def test_read_only_file(refusal, tmp_path, monkeypatch):
    (tmp_path / "out").write_text("old")
    os.chmod("out", 0o444)
    if os.geteuid() == 0:  # root may write anything
        monkeypatch.setattr(os, "access", lambda *_: False)
    assert "Permission denied" in refusal(f"{SMALL} -o out")
    assert (tmp_path / "out").read_text() == "old"


def test_named_pipe(extdim):
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        assert extdim(f"{SMALL} -o pipe").status == 0
        assert reader.read() == ANSWER


@pytest.mark.parametrize("path", ["-", "/dev/stdout", "/dev/fd/1"])
def test_standard_output_is_appended_to(start, tmp_path, path):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as stream:
        assert start(f"{SMALL} -o {path}", stdout=stream).wait() == 0
    assert log.read_text() == "earlier\n" + ANSWER


def test_full_disk(extdim, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    assert extdim(f"{SMALL} -o out") == (1, "", "extdim: No space left on device\n")
    assert os.listdir() == []


@pytest.mark.parametrize(
    ("command", "beginning"),
    [
        ("dimension_search -p 3 -q 100 -k 1", b"D,m\ne\n1,,0,0,"),
        ("dimension_search -p 3 -q 100 -k 1 -m 1 -A", b'"A(q,k)"\ne\n1,0\n2,1\n'),
        ("table -p 3 -q 100 -k 1", b"m,l,dimension\n1,1,0\n1,2,1\n"),
    ],
)
def test_an_endless_table_streams_until_the_pipe_closes(start, command, beginning):
    process = start(command)
    assert process.stdout.read(10**5).startswith(beginning)
    process.stdout.close()
    assert (process.wait(), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize("command", ["--help", "dimension", SMALL])
def test_a_pipe_that_is_closed_from_the_start(start, command):
    reader, writer = os.pipe()
    os.close(reader)
    process = start(command, stdout=writer)
    os.close(writer)
    assert (process.wait(), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, -2), (signal.SIGTERM, 143)])
def test_a_signal_leaves_no_file(start, wait_until, tmp_path, number, status):
    process = start(f"{LONG} -o out")
    wait_until(lambda: any(x.stat().st_size for x in tmp_path.iterdir()))
    assert not (tmp_path / "out").exists()
    process.send_signal(number)
    assert (*process.communicate(), process.returncode) == (b"", b"", status)
    assert not list(tmp_path.iterdir())


def test_interrupt_at_a_prompt(start):
    process = start("dimension")
    assert process.stdout.read(9) == b"input p: "
    process.send_signal(signal.SIGINT)
    assert (process.wait(), process.stderr.read()) == (-signal.SIGINT, b"")


def test_progress_on_a_terminal(start):
    screen, terminal = pty.openpty()
    try:
        process = start(f"{LONG} -o out", stderr=terminal)
        seen = b""
        while b"entries" not in seen:
            assert select.select([screen], [], [], 60)[0]
            seen += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.communicate()[0] == b""
        os.write(terminal, b"$")
        while not seen.endswith(b"$"):
            seen += os.read(screen, 1000)
    finally:
        os.close(screen)
        os.close(terminal)
    *_, shown, erased, _ = seen.split(b"\r")
    assert erased == b" " * len(shown) and b"\n" not in seen
