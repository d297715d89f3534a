"""The errors and warnings that dpcolor raises on purpose."""


class DpcolorError(ValueError):
    """Bad input. The message is one line that names the cause."""


class ReadError(DpcolorError):
    """A file that cannot be read as a graph."""


class LimitError(DpcolorError):
    """Input past one of the size limits."""


class PrivacyWarning(UserWarning):
    """A call whose result no privacy proof covers."""
