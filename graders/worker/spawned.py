"""A worker that is a new interpreter, talking on what were its stdin and stdout."""

import os
import pickle
import queue
import signal
import sys
import threading
from os import _exit
from typing import Any

from . import serving
from .confinement import Confinement
from .wire import Rules


class ThreadedServer(serving.Server):
    """A thread takes the requests, and so notices when the grader is gone, whatever is running."""

    def confined(self) -> None:
        # Only now, since a thread that was there before would not be confined.
        inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._receive = inbox.get
        threading.Thread(target=self._listen, args=(inbox,), daemon=True).start()

    def _listen(self, inbox: "queue.SimpleQueue[Any]") -> None:
        try:
            while True:
                inbox.put(pickle.load(self._requests))
        finally:
            if sys.platform != "win32":
                os.killpg(0, signal.SIGKILL)
            _exit(0)


def main(rules: Rules) -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.dup(1)
    serving.prepare()
    ThreadedServer(requests, replies).serve(Confinement(rules))
