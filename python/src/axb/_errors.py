"""What a call of axb raises."""


class SetupError(RuntimeError):
    """Java or axb's jar is missing, or cannot be used."""


class InputError(ValueError):
    """The data or an option cannot be used. The message has the place and the cause."""


class ResourceError(RuntimeError):
    """A run has too little memory, or cannot write a file."""


class JvmError(RuntimeError):
    """The JVM ended during a call, or met a defect in axb or in a plug-in. The next call works again."""


# A traceback then shows the name by which a program catches them.
for _error in (SetupError, InputError, ResourceError, JvmError):
    _error.__module__ = "axb"
