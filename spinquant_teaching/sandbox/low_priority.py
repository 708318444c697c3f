"""``python low_priority.py NICENESS SPARE COMMAND...``: run a command that gives way to others.

The hub comes before the servers, and they before the kernels, for the processor and, on Linux, for
the last of the memory. SPARE processes of the account's cap are left to the command's parent.
This file imports nothing of ours, as every kernel waits for it.
"""

import contextlib
import os
import resource
import sys
import time
from pathlib import Path


def at_low_priority(niceness: int, spare: int = 0) -> list[str]:
    """The words to put before a command."""
    return [sys.executable, "-I", "-S", __file__, str(niceness), str(spare)]


def _give_way(niceness: int, spare: int) -> None:
    os.nice(max(0, niceness - os.nice(0)))
    with contextlib.suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text(str(50 * niceness))
    # Linux may share the processor among sessions first. Only ten a second may set their niceness.
    for _ in range(50):
        try:
            Path("/proc/self/autogroup").write_text(str(niceness))
        except BlockingIOError:
            time.sleep(0.1)
            continue
        except OSError:
            pass
        break
    if spare:
        cap = resource.getrlimit(resource.RLIMIT_NPROC)[0] - spare
        resource.setrlimit(resource.RLIMIT_NPROC, (cap, cap))


if __name__ == "__main__":
    _give_way(int(sys.argv[1]), int(sys.argv[2]))
    os.execvp(sys.argv[3], sys.argv[3:])
