"""Who may use each page, API operation and socket. A route with no row here fails the tests.

To add one, write its path as in urls.py, less converters, with the least role that may use it. A new
`<parameter>` also needs a real value in the `values` fixture of conftest.py.
"""

from dataclasses import dataclass, field

from fireground.roles import Role

ANYONE = None
VIEWER, SUPPORT, COMMANDER, SUPERVISOR, ADMIN = Role


@dataclass(frozen=True)
class Row:
    role: Role | None
    # For a page whose POST needs more than its GET.
    post: Role | None = None
    # The least role once the incident is closed, where the path names one.
    closed: Role = COMMANDER
    # Where a parameter takes another of the `values` than the one with its name.
    using: dict[str, str] = field(default_factory=dict)
    # A JSON body, for a route that judges the role only of a well-formed request.
    body: dict | None = None
    # It answers 404 even to those who may use it.
    absent: bool = False


INCIDENT = "/incidents/<incident_id>"
API = "/api/v1"
PAGE = "CT:HF 14 MAIN ST BOX:0903 DUE:E91 TW3"
ALERT = {"id": "1", "description": "House fire", "address": "14 Main St", "units": "E91"}

TABLE = {
    "/accounts/login/": Row(ANYONE),
    "/accounts/logout/": Row(ANYONE),
    "/accounts/setup/<secret>/": Row(ANYONE, absent=True),
    "/accounts/password/": Row(VIEWER),
    # No provider is set here. tests/accounts/test_provider.py has one.
    "/accounts/oidc/": Row(ANYONE, absent=True),
    "/accounts/oidc/callback/": Row(ANYONE, absent=True),
    "/accounts/oidc/link/": Row(VIEWER, absent=True),
    "/accounts/department/": Row(ADMIN),
    "/accounts/people/": Row(ADMIN),
    "/accounts/people/<pk>/": Row(ADMIN, using={"pk": "user"}),
    "/accounts/people/<pk>/access/": Row(ADMIN, using={"pk": "user"}),
    "/accounts/people/<pk>/password/": Row(ADMIN, using={"pk": "user"}),
    "/accounts/people/<pk>/tokens/": Row(ADMIN, using={"pk": "user"}),
    "/accounts/people/<pk>/unlink/": Row(ADMIN, using={"pk": "user"}),
    "/accounts/tokens/<pk>/revoke/": Row(ADMIN, using={"pk": "token"}),
    "/backups/": Row(ADMIN),
    "/backups/last/": Row(ADMIN),
    "/backups/restore/<secret>/": Row(ANYONE, absent=True),
    "/connect/": Row(ANYONE),
    "/connect/authority.crt": Row(ANYONE, absent=True),
    "/worker.js": Row(ANYONE),
    "/manifest.webmanifest": Row(ANYONE),
    "/device/": Row(VIEWER),
    "/device/blank/": Row(SUPPORT),
    "/device/no-link/": Row(ANYONE),
    "/journals/": Row(COMMANDER),
    "/dispatch/": Row(SUPPORT),
    "/dispatch/formats/": Row(ADMIN),
    "/dispatch/formats/mark/": Row(ADMIN),
    "/dispatch/formats/<pk>/": Row(ADMIN, using={"pk": "user"}, absent=True),
    "/dispatch/formats/<pk>/forget/": Row(ADMIN, using={"pk": "user"}),
    "/dispatch/codes/": Row(ADMIN),
    "/dispatch/feeds/": Row(ADMIN),
    "/dispatch/feeds/<pk>/": Row(ADMIN, using={"pk": "user"}, absent=True),
    "/dispatch/import/": Row(COMMANDER),
    "/dispatch/import/<upload_id>/": Row(COMMANDER, absent=True),
    "/map/": Row(ADMIN),
    "/map/base/": Row(ADMIN),
    "/map/tiles/<zoom>/<x>/<y>": Row(VIEWER, using=dict.fromkeys(("zoom", "x", "y"), "zero")),
    "/map/hydrants/": Row(VIEWER),
    "/map/hydrants/new/": Row(ADMIN),
    "/map/hydrants/<pk>/": Row(ADMIN, using={"pk": "hydrant"}),
    "/map/hydrants/<pk>/service/": Row(SUPPORT, using={"pk": "hydrant"}),
    "/map/import/<kind>/": Row(ADMIN, using={"kind": "map_data"}),
    "/map/import/<kind>/<upload_id>/": Row(ADMIN, using={"kind": "map_data"}, absent=True),
    "/phrases/": Row(ADMIN),
    "/phrases/forget/": Row(ADMIN),
    "/profiles/": Row(ADMIN),
    "/profiles/upload/": Row(ADMIN),
    "/profiles/<key>/copy/": Row(ADMIN),
    "/profiles/<key>/delete/": Row(ADMIN),
    "/profiles/<key>/download/": Row(ADMIN),
    "/profiles/<key>/edit/": Row(ADMIN),
    "/profiles/<key>/use/": Row(ADMIN),
    "/profiles/in-use/": Row(ADMIN),
    "/profiles/<key>/procedures/": Row(ADMIN),
    "/profiles/<key>/procedures/<page>/": Row(ADMIN, using={"page": "profile_page"}),
    "/profiles/<key>/change/<topic>/": Row(ADMIN),
    "/profiles/<key>/versions/": Row(ADMIN),
    "/profiles/<key>/versions/go-back/": Row(ADMIN),
    "/preplans/": Row(VIEWER),
    "/preplans/new/": Row(SUPPORT),
    "/preplans/import/": Row(ADMIN),
    "/preplans/import/<upload_id>/": Row(ADMIN),
    "/preplans/for/<incident_id>/": Row(VIEWER, post=SUPPORT),
    "/preplans/files/<attachment_id>/": Row(VIEWER),
    "/preplans/files/<attachment_id>/small/": Row(VIEWER),
    "/preplans/files/<attachment_id>/remove/": Row(SUPPORT, absent=True),
    "/preplans/<preplan_id>/": Row(VIEWER),
    "/preplans/<preplan_id>/edit/": Row(SUPPORT),
    "/preplans/<preplan_id>/changes/": Row(SUPPORT),
    "/preplans/<preplan_id>/retire/": Row(COMMANDER),
    "/preplans/<preplan_id>/files/": Row(SUPPORT),
    "/rosters/": Row(ADMIN),
    "/rosters/members/": Row(ADMIN),
    "/rosters/apparatus/<pk>/": Row(ADMIN, using={"pk": "apparatus"}),
    "/rosters/members/<pk>/": Row(ADMIN, using={"pk": "member"}),
    "/rosters/import/": Row(ADMIN),
    "/rosters/import/<upload_id>/": Row(ADMIN, absent=True),
    "/": Row(VIEWER, post=SUPPORT),
    f"{INCIDENT}/": Row(VIEWER),
    f"{INCIDENT}/<screen>/": Row(VIEWER),
    f"{INCIDENT}/log/": Row(VIEWER),
    f"{INCIDENT}/log/<entry_id>/": Row(VIEWER),
    "/review/": Row(COMMANDER),
    "/review/trends/": Row(COMMANDER),
    f"{INCIDENT}/<screen>/review/": Row(COMMANDER),
    f"{INCIDENT}/review/": Row(COMMANDER),
    f"{INCIDENT}/review/log/": Row(COMMANDER),
    f"{INCIDENT}/review/replay/": Row(COMMANDER),
    f"{INCIDENT}/review/replay/frame/": Row(COMMANDER),
    f"{INCIDENT}/review/comments/": Row(SUPERVISOR),
    f"{INCIDENT}/review/comments/<comment_id>/withdraw/": Row(SUPERVISOR),
    f"{INCIDENT}/review/sign-off/": Row(SUPERVISOR),
    f"{INCIDENT}/review/amend/": Row(SUPERVISOR),
    f"{INCIDENT}/review/amend/<entry_id>/": Row(SUPERVISOR),
    f"{INCIDENT}/neris/": Row(COMMANDER),
    "/worksheets/": Row(VIEWER),
    "/worksheets/<worksheet>.pdf": Row(VIEWER),
    "/practice/": Row(SUPPORT),
    # The incident here is no drill. tests/practice has who may read one that is.
    "/practice/<incident_id>/": Row(SUPPORT, closed=SUPPORT, absent=True),
    "/practice/<incident_id>/clock/": Row(VIEWER, post=SUPPORT, closed=VIEWER, absent=True),
    "/live/": Row(VIEWER),
    "/live/<incident_id>/<screen>/": Row(VIEWER),
    "SOCKET /live/": Row(VIEWER),
    "SOCKET /live/<incident_id>/<screen>/": Row(VIEWER),
    "/^api/": Row(ANYONE, absent=True),
    f"GET {API}/": Row(ANYONE, absent=True),
    f"GET {API}/openapi.json": Row(ANYONE),
    f"GET {API}/incidents": Row(VIEWER),
    f"POST {API}/incidents": Row(SUPPORT),
    f"GET {API}{INCIDENT}/board": Row(VIEWER),
    f"GET {API}{INCIDENT}/entries": Row(VIEWER),
    # What reaches a closed incident is kept, and marked late.
    f"POST {API}{INCIDENT}/entries": Row(SUPPORT, closed=SUPPORT),
    f"GET {API}{INCIDENT}/export/<name>": Row(VIEWER, using={"name": "export"}),
    f"POST {API}/journals/import": Row(COMMANDER),
    f"GET {API}/hydrants": Row(VIEWER),
    f"GET {API}/addresses": Row(VIEWER),
    f"GET {API}/surroundings": Row(VIEWER),
    f"GET {API}/roster/apparatus": Row(SUPPORT),
    f"GET {API}/roster/members": Row(SUPPORT),
    f"GET {API}{INCIDENT}/roster": Row(SUPPORT),
    f"GET {API}/tablet/kit": Row(SUPPORT),
    f"GET {API}{INCIDENT}/rows": Row(SUPPORT),
    f"GET {API}{INCIDENT}/elsewhere": Row(VIEWER),
    f"POST {API}{INCIDENT}/receipts": Row(VIEWER, closed=VIEWER, body={"seq": 0}),
    # It reads a line and records nothing.
    f"POST {API}{INCIDENT}/radio": Row(VIEWER, body={"text": "E91 on scene"}),
    f"POST {API}{INCIDENT}/page": Row(SUPPORT, body={"text": PAGE}),
    f"POST {API}/dispatch/page": Row(SUPPORT, body={"text": PAGE}),
    f"POST {API}/dispatch/feed/<secret>": Row(ANYONE, absent=True),
    f"POST {API}/dispatch/active911": Row(SUPPORT, body={"message": {"alert": ALERT}}),
}
