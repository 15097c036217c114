"""A child process and its parent, which send each other pickles over two pipes.

The child ends when its parent's pipe closes, so it cannot outlive the parent. `multiprocessing.connection`
would do the sending too, but loading it adds a fifth to the time of an easy formula.
"""

import os
import pickle
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, NamedTuple, Self

BROKEN = OSError, EOFError, MemoryError, pickle.UnpicklingError


class Letter(NamedTuple):
    sender: "Child"
    content: Any  # None: the child has ended


class Child:
    """As its parent sees it."""

    def __init__(self, pid: int, orders: IO[bytes], replies: IO[bytes], wait: Callable[[], int]) -> None:
        self.pid, self.orders, self.replies, self.wait = pid, orders, replies, wait
        self.status: int | None = None
        self.listener: threading.Thread | None = None

    @classmethod
    def fork(cls, work: Callable[["Parent"], object]) -> Self:
        (their_orders, orders), (replies, their_replies) = os.pipe(), os.pipe()
        if not (pid := os.fork()):
            try:
                os.close(orders)
                os.close(replies)
                work(Parent(their_orders, their_replies))
                os._exit(0)
            finally:
                os._exit(3)
        os.close(their_orders)
        os.close(their_replies)
        pipes = os.fdopen(orders, "wb"), os.fdopen(replies, "rb")
        return cls(pid, *pipes, lambda: os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))

    @classmethod
    def spawn(cls, command: list[str], environment: dict[str, str]) -> Self:
        """The command finds its parent with `Parent.on_standard_streams`."""
        from subprocess import DEVNULL, PIPE, Popen

        process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=os.environ | environment)
        if not (process.stdin and process.stdout):
            raise OSError("the child process has no pipes")
        return cls(process.pid, process.stdin, process.stdout, process.wait)

    def send(self, order: object) -> None:
        with suppress(OSError):  # it has ended, and the listener will say so
            pickle.dump(order, self.orders)
            self.orders.flush()

    def listen(self, inbox: SimpleQueue[Letter], first_order: object = None) -> None:
        """From now on, what the child sends goes to the inbox.

        A first order may be long, and is sent meanwhile.
        """

        def pass_on() -> None:
            if first_order is not None:
                self.send(first_order)
            with suppress(*BROKEN):
                while True:
                    inbox.put(Letter(self, pickle.load(self.replies)))
            inbox.put(Letter(self, None))

        self.listener = threading.Thread(target=pass_on, daemon=True)
        self.listener.start()

    def stop(self) -> int:
        """Kill it, if need be, and return its exit status."""
        if self.status is None:
            with suppress(OSError):
                os.kill(self.pid, getattr(signal, "SIGKILL", signal.SIGTERM))
            self.status = self.wait()
            if self.listener:
                self.listener.join()
            self.replies.close()
            with suppress(OSError):  # the part of an order that it never read
                self.orders.close()
        return self.status


class Parent:
    """As its child sees it."""

    def __init__(self, orders: int, replies: int) -> None:
        self.orders, self.replies = os.fdopen(orders, "rb"), os.fdopen(replies, "wb")

    @classmethod
    def on_standard_streams(cls) -> Self:
        return cls(os.dup(0), os.dup(1))

    def send(self, reply: object) -> None:
        self.replies.write(pickle.dumps(reply))
        self.replies.flush()

    def receive(self) -> Any:
        return pickle.load(self.orders)

    def listen(self, obey: Callable[[Any], object] = lambda _: None) -> None:
        """From now on, each order goes to `obey`, and this process ends with its parent."""

        def pass_on() -> None:
            with suppress(*BROKEN):
                while True:
                    obey(self.receive())
            os._exit(3)

        threading.Thread(target=pass_on, daemon=True).start()
