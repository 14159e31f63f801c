"""Who records an entry, and from which device."""

from dataclasses import dataclass
from typing import Protocol

from fireground.refusals import NotPermittedError
from fireground.roles import Role


class _User(Protocol):
    @property
    def username(self) -> str: ...

    @property
    def role(self) -> str: ...


@dataclass(frozen=True)
class Author:
    name: str
    role: Role
    device: str

    @classmethod
    def of(cls, user: _User, device: str) -> "Author":
        return cls(user.username, Role(user.role), device)

    def must_be(self, role: Role, to: str) -> None:
        if not self.role.covers(role):
            raise NotPermittedError(
                "forbidden", f"It takes the {role} role to {to}, and yours is {self.role}."
            )
