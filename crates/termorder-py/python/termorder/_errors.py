"""The exceptions and warnings."""

from typing import Any


class Error(Exception):
    """The base of termorder's exceptions."""

    partial: Any = None
    """What had been found before the error, as the function would have returned it, or None."""


class InputError(Error, ValueError):
    """The polynomials or the options were refused."""


class LimitReached(Error):
    """A limit on time or memory, or the default degree limit, came before the answer. See `partial`."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class ClusterError(Error):
    """The Dask cluster failed. With a checkpoint, the same call goes on from there."""


class CertificateRejected(Error):
    """The certificate does not prove what it claims."""


class Note(UserWarning):
    """Something to know that is not part of the result, such as how the input was understood."""
