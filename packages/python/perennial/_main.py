"""The script that Perennial starts, as `describe FILE` or as `serve`. It imports torch as late as it can.

Serving takes three processes. A watcher passes on what is printed, and ends them all when Perennial has gone. A warm
one has imported torch. For each run it forks a third, so that runs start fast and share nothing.
"""

from __future__ import annotations

import importlib.util
import json
import os
import select
import signal
import struct
import sys
import traceback
from typing import NoReturn, Optional

REQUESTS, REPLIES = 3, 4
# The kinds of packet, as in channel.ts.
PART, ANSWER, FAILURE, PRINTED, ENDED = range(5)
BEAT_SECONDS = 0.1
FOLDER = os.path.dirname(os.path.abspath(__file__))


def send(kind: int, data: bytes) -> None:
    """In packets so small that those of two processes never mix."""
    room = select.PIPE_BUF - 4
    for start in range(0, max(len(data), 1), room):
        piece = data[start:start + room]
        is_whole = kind == PRINTED or start + room >= len(data)
        os.write(REPLIES, struct.pack("<HH", kind if is_whole else PART, len(piece)) + piece)


def explain(error: BaseException) -> str:
    """The exception, and then its traceback without our frames."""
    if type(error).__module__ == "perennial.plugins":
        return str(error)
    report = traceback.TracebackException.from_exception(error)
    link: Optional[traceback.TracebackException] = report
    while link:
        link.stack[:] = [frame for frame in link.stack if not frame.filename.startswith((FOLDER, "<frozen import"))]
        link = link.__cause__ or link.__context__
    own, whole = list(report.format_exception_only()), list(report.format())
    # The place of a syntax error comes before its message.
    place = [line for line in own if line.startswith(" ")]
    return "".join([line for line in own if line not in place] + whole[:-len(own)] + place).rstrip()


def obstacle() -> Optional[str]:
    if sys.version_info[:2] < (3, 9):
        return f"{sys.executable} is older than Python 3.9. Set PERENNIAL_PYTHON to a newer one."
    missing = " ".join(name for name in ("torch", "numpy") if not importlib.util.find_spec(name))
    if not missing:
        return None
    return (
        f"{sys.executable} has no {missing.replace(' ', ' and no ')}. Activate an environment with PyTorch, set "
        f"PERENNIAL_PYTHON to its interpreter, or run: {sys.executable} -m pip install {missing}"
    )


def describe(file: str) -> object:
    problem = obstacle()
    if problem:
        return problem
    from perennial.plugins import plugins_in

    sys.dont_write_bytecode = True
    return [plugin.describe() for plugin in plugins_in(file)]


def watch() -> NoReturn:
    # A scheduler signals every process of a job. It is the command that says when to stop.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGUSR2):
        signal.signal(number, lambda *_: None)
    (printed, printing), (ended, ending) = os.pipe(), os.pipe()
    for descriptor in (1, 2):
        os.dup2(printing, descriptor)
    for descriptor in (REQUESTS, REPLIES):
        os.set_inheritable(descriptor, False)
    try:
        if os.fork() == 0:
            os.close(printed)
            try:
                keep_warm(ending)
            except Exception as error:
                send(FAILURE, explain(error).encode())
            os._exit(1)
        os.close(REQUESTS)
        os.close(ending)
        while True:
            ready = select.select([printed, ended], [], [], BEAT_SECONDS)[0]
            # Even an empty packet lets a waiting thread be stopped, and fails if nobody is left to read it.
            send(PRINTED, os.read(printed, 1 << 16) if printed in ready else b"")
            if ended in ready:
                status = os.read(ended, 16)
                send(ENDED, status)
                if status != b"0":
                    break
    finally:
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def keep_warm(ending: int) -> None:
    problem = obstacle()
    if problem:
        return send(FAILURE, problem.encode())
    from perennial import _session

    _session.warm_up()
    sys.dont_write_bytecode = True
    while True:
        select.select([REQUESTS], [], [])
        child = os.fork()
        if child == 0:
            os.close(ending)
            signal.signal(signal.SIGUSR2, signal.SIG_DFL)
            os.register_at_fork(after_in_child=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))
            os._exit(_session.serve())
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        # Ends whatever the plugin has started.
        os.killpg(0, signal.SIGUSR2)
        os.write(ending, str(status).encode())
        if status != 0:
            return None


if __name__ == "__main__":
    sys.path[0] = os.path.dirname(FOLDER)
    command, sys.argv[1:] = sys.argv[1:], []
    if command == ["serve"]:
        watch()
    try:
        answer = json.dumps(describe(command[1]), allow_nan=False)
    except BaseException as thrown:
        answer = json.dumps(explain(thrown))
    with open(3, "w") as answers:
        answers.write(answer)
    os._exit(0)
