"""The command line, run in this process."""

import os
from typing import Unpack

from termorder import _native
from termorder._call import Call
from termorder._options import Path, RunOptions, check


def run(*arguments: Path, input: str = "", **options: Unpack[RunOptions]) -> str:
    """Runs a command line in this process and returns its output. The file `-` stands for `input`.

    >>> run("classes", "-", "--count", input="x + y + z")
    'There are 3 classes of term orders.\\n'
    """
    check(options, RunOptions)
    words = [os.fspath(word) for word in arguments]
    return Call(lambda limits, *_: _native.start_command_line(words, input.encode(), limits), options).text()
