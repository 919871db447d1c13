"""A worker that is a new interpreter, talking on what were its stdin and stdout."""

import os
import pickle
import queue
import signal
import sys
import threading
from typing import Any

from . import serving


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.dup(1)
    serving.prepare()
    inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def listen() -> None:
        """Also notices when the grader is gone, while the student's code is still running."""
        try:
            while True:
                inbox.put(pickle.load(requests))
        finally:
            if sys.platform != "win32":
                os.killpg(0, signal.SIGKILL)
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    serving.Server(inbox.get, replies).serve()
