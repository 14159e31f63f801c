"""The posts around the hazard zone, the task buttons and the Water button. Each shows only when needed."""

from collections.abc import Iterator

from accountability.crews.reports import Tasks
from accountability.crews.situation import Limits, Situation
from accountability.crews.state import Crews
from accountability.states.mayday import Maydays
from command_board.incident.reports.other_calls import EVERY_POST, scene_type
from command_board.incident.scene.layout import has_building, slot_of
from fireground.board import Board, derived
from fireground.screen import BOARD, Fragment
from resources.units.rules import Units

_TASKS_ON_THE_BAR = 5


@derived
def _posts_drawn(board: Board) -> frozenset[str]:
    """The posts for this kind of call, plus any that events have called for or that hold a crew."""
    scene, crews = scene_type(board), board[Crews]
    if scene is None or has_building(board):
        return frozenset(EVERY_POST)
    posts: set[str] = set(scene.posts)
    if board[Maydays].open or any(crew.has_entered or crew.inside for crew in crews.named.values()):
        posts.add("standby")
    if board[Situation].working:
        posts |= {"water", "rehab"}
    held = (slot_of(board, unit, crews.of(name)) for name, unit in board[Units].named.items())
    return frozenset(posts | {slot.replace("-", "_") for slot in held})


@BOARD.part
def _posts(board: Board) -> Iterator[Fragment]:
    drawn, tasks = _posts_drawn(board), board.profile[Tasks]
    standby = {"drawn": "standby" in drawn, "ric_word": board.profile[Limits].ric_word}
    yield Fragment("post-standby", "standby-post", "scene/standby.html", standby)
    for index, task in enumerate(("on_deck", "recycle")):
        slot = task.replace("_", "-")
        context = {"drawn": task in drawn, "task": task, "label": tasks.label(task), "tiles": slot}
        yield Fragment(f"post-{slot}", "relief-posts", "relief/post.html", context, (index,))
    yield Fragment("post-rehab", "relief-posts", "rehab/post.html", {"drawn": "rehab" in drawn}, (2,))
    if "water" in drawn:
        yield Fragment("water-button", "side-buttons", "water/button.html", order=(5,))


@BOARD.part
def _tasks_of_this_call(board: Board) -> Iterator[Fragment]:
    scene, tasks = scene_type(board), board.profile[Tasks]
    own = [(task, tasks.label(task)) for task in scene.tasks] if scene else []
    choices = [({"task": task}, label) for task, label in own or tasks.labels.items()]
    yield Fragment(
        "first-tasks", "first-tasks", "scene/choices.html", {"choices": choices[:_TASKS_ON_THE_BAR]}
    )
    if own:
        yield Fragment("call-tasks", "call-tasks", "scene/call_tasks.html", {"tasks": own})
