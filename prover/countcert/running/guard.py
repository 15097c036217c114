"""The script `guard.py FOLDER COMMAND...`, which runs the command and then removes the folder.

The script kills the command once its own standard input closes. That also happens when the parent process is
killed, and so has no chance to clean up.
"""

import os
import shutil
import signal
import subprocess
import sys
import threading


def main(folder: str, *command: str) -> int:
    for number in signal.SIGINT, signal.SIGTERM:  # leave these to the parent and the command
        signal.signal(number, lambda *_: None)
    program = subprocess.Popen(command, stdin=subprocess.DEVNULL)

    def kill_at_end_of_input() -> None:
        os.read(0, 1)
        program.kill()

    threading.Thread(target=kill_at_end_of_input, daemon=True).start()
    status = program.wait()
    shutil.rmtree(folder, ignore_errors=True)
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
