"""What can happen at a fire. Each act changes the truth and yields what is said of it, which is always true.

An act that cannot happen just now yields nothing, so any part of a plan is a plan too.
"""

from dataclasses import dataclass, field
from zlib import crc32

from tests.simulator.truth import COMPANIES, Crew, Person

FLOORS = ("basement", "floor 1", "floor 2", "floor 3")
TEAM_NAMES = ("Search", "Vent", "Salvage")


@dataclass(frozen=True, eq=False)
class Report:
    """An entry's kind and fields, or a cue for the operators. `member` is whom it concerns."""

    kind: str
    fields: dict = field(default_factory=dict)
    member: str | None = None


def say(kind, member=None, **fields):
    return Report(kind, fields, member)


def _pick(dice, crews):
    """The choice goes by name, so that it survives the removal of other steps from a plan."""
    salt = dice.random()
    return min(
        crews, key=lambda crew: crc32(f"{crew.name}{salt}".encode()) * 2654435761 % 2**32, default=None
    )


def _free_crew(ground, dice):
    """A crew with nobody in or on the building. It may be one that arrives now."""
    coming = [Crew(name, []) for name in COMPANIES if name not in ground.arrived and len(ground.arrived) < 3]
    crew = _pick(
        dice,
        [c for c in ground.crews if len(c.at("rig", "outside")) > 1 and not c.at("inside", "roof")] + coming,
    )
    if crew in coming:
        crew.people = [Person(ground.new_name()) for _ in range(COMPANIES[crew.name])]
        ground.crews.append(crew)
        ground.arrived.add(crew.name)
        if dice.random() < 0.7:
            yield say("status", unit=crew.name, status="on_scene", staffing=len(crew.people))
    return crew


def _move(people, where):
    for person in people:
        person.where = where


def go_in(ground, dice):
    if ground.evacuating or not (crew := (yield from _free_crew(ground, dice))):
        return
    ready = crew.at("outside") + crew.at("rig")
    worked = len(crew.at("outside"))
    team = ready[: worked if worked > 1 and dice.random() < 0.8 else dice.randint(2, len(ready))]
    _move(ready, "rig")
    _move(team, "inside")
    crew.place = dice.choice(FLOORS)
    yield say("entry", unit=crew.name, count=len(team), place=crew.place)


def second_team(ground, dice):
    crew = _pick(dice, [c for c in ground.crews if c.at("inside") and len(c.at("rig")) > 1])
    if crew and not ground.evacuating:
        _move(crew.at("rig")[:2], "inside")
        crew.place = dice.choice([floor for floor in FLOORS if floor != crew.place])
        yield say("entry", unit=crew.name, count=2, place=crew.place, separate=True)


def go_to_roof(ground, dice):
    if not ground.evacuating and (crew := (yield from _free_crew(ground, dice))):
        _move(crew.present, "roof")
        yield say("assign", unit=crew.name, task="ventilation", place="roof")


def come_out(ground, dice):
    crew = _pick(dice, [c for c in ground.crews if c.at("inside", "roof")])
    if crew is None:
        return
    team, from_roof = crew.at("inside", "roof"), crew.at("roof")
    _move(team, "outside")
    if from_roof:
        yield say("assign", unit=crew.name, place="side alpha")
    elif dice.random() < 0.4 and not any(person.call for person in crew.lost):
        for person in crew.lost:
            person.overlooked = True
        yield say("all_out", unit=crew.name, count=len(team))
    else:
        yield say("exit", unit=crew.name, count=len(team))


def split(ground, dice):
    crew = _pick(
        dice, [c for c in ground.crews if c.name in COMPANIES and len(c.present) > 3 and not c.at("roof")]
    )
    if crew is None:
        return
    taken = {each.name for each in ground.crews}
    name = next(name for letter in "BCDEF" if (name := f"{crew.name}-{letter}") not in taken)
    team = Crew(name, crew.present[-2:], crew.place)
    crew.people = [person for person in crew.people if person not in team.people]
    ground.crews.append(team)
    # A split does not say which people left, and two in a row may be one report under two names.
    if crew.has_split or (crew.lost and not team.at("inside")):
        ground.kin.append((team, crew))
    crew.has_split = True
    ground.ties.append((team, crew))
    yield say("split", unit=crew.name, crew=name, count=2)


def name_team(ground, dice):
    team = _pick(dice, [c for c in ground.crews if c.name[-2] == "-"])
    name = next((name for name in TEAM_NAMES if name not in ground.arrived), None)
    if team and name:
        ground.arrived.add(name)
        old, team.name = team.name, name
        yield say("rename", unit=old, to=name)


def join(ground, dice):
    able = [crew for crew in ground.crews if crew.present and not crew.at("roof")]
    crew = _pick(dice, able)
    host = _pick(dice, [c for c in able if c is not crew and bool(c.at("inside")) == bool(crew.at("inside"))])
    if host:
        host.people += crew.people
        ground.crews.remove(crew)
        ground.ties.append((crew, host))
        ground.kin = [tuple(host if each is crew else each for each in pair) for pair in ground.kin]
        if ground.roll is not None and host not in ground.roll:
            ground.roll.append(host)
        yield say("attach", unit=crew.name, to=host.name)


def get_separated(ground, dice):
    if crew := _pick(dice, [c for c in ground.crews if len(c.at("inside")) > 1]):
        crew.at("inside")[-1].lost = True
        yield say("silence")


def _calling(ground, dice, *calls):
    """A lost member who has made no more than these calls. Failing one, somebody gets lost now."""
    if not any(person.call in calls for crew in ground.crews for person in crew.lost):
        yield from get_separated(ground, dice)
    crew = _pick(dice, [c for c in ground.crews if any(person.call in calls for person in c.lost)])
    return crew, crew and next(person for person in crew.lost if person.call in calls)


def call_mayday(ground, dice):
    crew, person = yield from _calling(ground, dice, None, "button")
    if person:
        person.call, person.overlooked = "mayday", False
        yield say("mayday", person.name, unit=crew.name, who=person.name)


def press_button(ground, dice):
    crew, person = yield from _calling(ground, dice, None)
    if person:
        person.call = "button"
        yield say("emergency_button", person.name, unit=crew.name)


def rescue(ground, dice):
    crew = _pick(dice, [c for c in ground.crews if any(not p.overlooked or p.call for p in c.lost)])
    if crew is None:
        return
    person = next(person for person in crew.lost if not person.overlooked or person.call)
    call = person.call
    crew.people.remove(person)
    crew.people.append(Person(person.name, "outside"))
    yield say("exit", unit=crew.name, count=1)
    if call:
        if dice.random() < 0.4:
            yield from whole_par(ground, dice)
        yield say("safe", person.name)


def start_par(ground, _dice):
    if ground.roll is None and ground.crews:
        ground.roll = list(ground.crews)
        yield say("par_start")
        yield from _answers(ground)


def _answers(ground):
    while ground.roll:
        crew = ground.roll.pop(0)
        if crew in ground.crews and crew.present:
            for person in crew.lost:
                person.overlooked = False
            missing = {"missing": " and ".join(person.name for person in crew.lost)} if crew.lost else {}
            place = {"place": "roof"} if crew.at("roof") else {}
            place |= {"place": crew.place} if crew.at("inside") else {}
            yield say("par_answer", unit=crew.name, count=len(crew.present), **missing, **place)


def end_par(ground, _dice):
    if ground.roll is not None:
        yield from _answers(ground)
        ground.roll = None
        yield say("par_end")


def whole_par(ground, dice):
    yield from start_par(ground, dice)
    yield from end_par(ground, dice)


def evacuate(ground, _dice):
    if not ground.evacuating and any(crew.at("inside", "roof") for crew in ground.crews):
        ground.evacuating = True
        yield say("evacuate")


def give_all_clear(ground, _dice):
    if ground.evacuating and not any(crew.at("roof") for crew in ground.crews):
        ground.evacuating = False
        yield say("all_clear", mode="offensive")


def pass_door(ground, _dice):
    if ground.visitors:
        yield say("door_out", ground.visitors.pop())
    elif not ground.evacuating:
        ground.visitors.append(name := ground.new_name())
        yield say("door_in", name, name=name, psi=4500)


def strike_next_alarm(ground, _dice):
    ground.alarm_level += 1
    yield say("request", package="next_alarm")


def wind_down(ground, dice):
    while any(crew.at("inside", "roof") for crew in ground.crews):
        yield from come_out(ground, dice)
    yield from end_par(ground, dice)
    yield say("looks_over")


def cue(kind):
    def act(_ground, _dice):
        yield say(kind)

    return act


# How often each is tried, in an ordinary fire.
ACTS = {
    "go_in": (go_in, 14),
    "second_team": (second_team, 3),
    "go_to_roof": (go_to_roof, 3),
    "come_out": (come_out, 9),
    "split": (split, 5),
    "name_team": (name_team, 5),
    "join": (join, 4),
    "get_separated": (get_separated, 4),
    "call_mayday": (call_mayday, 4),
    "press_button": (press_button, 1),
    "rescue": (rescue, 4),
    "start_par": (start_par, 2),
    "end_par": (end_par, 4),
    "whole_par": (whole_par, 2),
    "evacuate": (evacuate, 2),
    "give_all_clear": (give_all_clear, 6),
    "pass_door": (pass_door, 2),
    "strike_next_alarm": (strike_next_alarm, 1),
    "wind_down": (wind_down, 2),
    "looks_over": (cue("looks_over"), 3),
    "link": (cue("link"), 7),
}
