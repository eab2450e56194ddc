"""The error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place, for the person who gave it."""


class WordedTwice(InputError):
    """Its first text names algorithms as a command takes them, and its second as the page's menus do."""

    def __str__(self) -> str:
        return str(self.args[0])


def page_text(error: InputError) -> str:
    return str(error.args[1] if isinstance(error, WordedTwice) else error)
