"""Why the journal would not take something: a stable code, a sentence, and the HTTP status for it."""


class RefusedError(Exception):
    status = 422

    def __init__(self, code: str, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.code, self.message, self.field = code, message, field


class MalformedError(RefusedError):
    status = 422


class NotSignedInError(RefusedError):
    status = 401


class NotPermittedError(RefusedError):
    status = 403


class NotFoundError(RefusedError):
    status = 404


class WrongMethodError(RefusedError):
    status = 405


class ConflictError(RefusedError):
    status = 409


class TooLargeError(RefusedError):
    status = 413


class UnavailableError(RefusedError):
    status = 503
