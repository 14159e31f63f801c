"""The one cast of users that every test shares."""

from fireground.roles import Role

PASSWORD = "ladder-pike-halligan-7"
CAST = {
    "viewer": Role.VIEWER,
    "aide": Role.SUPPORT,
    "chief": Role.COMMANDER,
    "supervisor": Role.SUPERVISOR,
    "admin": Role.ADMIN,
}
