"""Two things declared under one name are an error at start, since one would hide the other."""


class DeclarationError(ValueError):
    """A mistake in how a subject is put together."""


def _where(thing: object) -> str:
    return f"{getattr(thing, '__module__', '')}.{getattr(thing, '__qualname__', type(thing).__name__)}"


def refuse_second(what: str, name: str, first: object, second: object) -> None:
    """Raises if the name is taken. `first` is what already has it, or None.

    Code that is run a second time may declare its own names again.
    """
    if first is not None and _where(first) != _where(second):
        raise DeclarationError(
            f"The {what} {name!r} is declared twice: by {_where(first)} and by {_where(second)}."
        )
