"""The `termorder` command: the binary's code, and `--scheduler` for a Dask cluster."""

import signal
import sys

from termorder import _native
from termorder._errors import ClusterError


def _scheduler(arguments: list[str]) -> str | None:
    """The address only. The command line is judged as a whole by the compiled code."""
    for word, following in zip(arguments, [*arguments[1:], None], strict=False):
        if word == "--":
            break
        if word == "--scheduler":
            return following
        if word.startswith("--scheduler="):
            return word.partition("=")[2]
    return None


def main() -> int:
    """Runs the command line of this process, and returns its exit code."""
    arguments = sys.argv[1:]
    address = _scheduler(arguments)
    # The compiled code takes over Ctrl-C, SIGTERM and SIGHUP.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if address is None:
        return _native.main(arguments, None)
    try:
        from termorder._dask import DaskCluster
    except ClusterError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    cluster = DaskCluster(address)
    try:
        return _native.main(arguments, cluster)
    finally:
        cluster.close()


if __name__ == "__main__":
    sys.exit(main())
