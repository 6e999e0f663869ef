"""The ways an act can be refused. A refusal writes nothing and tells the user what to do."""


class Refusal(Exception):
    """`field` names the input that the message belongs beside, if there is one."""

    def __init__(self, message: object, *, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class NotAllowed(Refusal):
    """The person's role or library does not permit the act."""


class Stale(Refusal):
    """Someone else changed the thing after this person last saw it."""


class VolumeFull(Refusal):
    """The act would succeed if a further volume were accepted."""
