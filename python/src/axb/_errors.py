"""What a call of axb raises."""

from ._java import SetupError

__all__ = ["InputError", "JvmError", "ResourceError", "SetupError"]


class InputError(ValueError):
    """The data or an option cannot be used. The message has the place and the cause."""


class ResourceError(RuntimeError):
    """A run has too little memory, or cannot write a file."""


class JvmError(RuntimeError):
    """The JVM ended during a call, or met a defect in axb or in a plug-in. The next call works again."""
