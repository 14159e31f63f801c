from django.urls import include, path

from command_board.review.views import amending
from command_board.review.views import incident as reading
from command_board.review.views import replay as replaying
from command_board.review.views import search as finding
from command_board.review.views import sign_off as signing

app_name = "review"
_of_an_incident = [
    path("", reading.review, name="incident"),
    path("log/", reading.log, name="log"),
    path("replay/", replaying.replay, name="replay"),
    path("replay/frame/", replaying.frame, name="frame"),
    path("comments/", signing.comment, name="comment"),
    path("comments/<int:comment_id>/withdraw/", signing.withdraw, name="withdraw"),
    path("sign-off/", signing.sign_off, name="sign_off"),
    path("amend/", amending.add, name="add"),
    path("amend/<uuid:entry_id>/", amending.change, name="change"),
]
urlpatterns = [
    path("review/", finding.search, name="search"),
    path("review/trends/", finding.over_time, name="trends"),
    path("incidents/<uuid:incident_id>/review/", include(_of_an_incident)),
    path("incidents/<uuid:incident_id>/<slug:screen>/review/", reading.from_a_screen),
]
