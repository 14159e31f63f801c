"""The parts that a token can play in the grammar, and the groups of them that several steps share."""

from enum import StrEnum, auto


class Tag(StrEnum):
    """Each tag equals its own name as a string, which is how `Statement.find` patterns spell it."""

    @staticmethod
    def _generate_next_value_(name: str, *_rest: object, **_named: object) -> str:
        return name

    # A call sign, a whole number, a hose size or half a storey, and a question mark.
    UNIT = auto()
    N = auto()
    SIZE = auto()
    QUERY = auto()
    # A word that the grammar does not know.
    WORD = auto()
    # A phrase that a profile lists under a key of its own. No reader looks for it.
    OTHER = auto()
    # What lies beyond either end of a clause: EDGE among tokens, and NONE (which is false) among words.
    EDGE = auto()
    NONE = ""

    # One for each table of the vocabulary other than `words`.
    STATUS = auto()
    TASK = auto()
    BENCHMARK = auto()
    MODE = auto()
    HAZARD = auto()
    PACKAGE = auto()
    APPARATUS = auto()
    PLACE = auto()
    CONSTRUCTION = auto()
    OCCUPANCY = auto()
    EXCEPTION = auto()

    # One for each key of `words` that is a part of the grammar. See the generic profile's radio.toml.
    COMMAND = auto()
    DISPATCH = auto()
    EVERYONE = auto()
    ANYONE = auto()
    OFFICER = auto()
    PREFIX = auto()
    TO = auto()
    FROM = auto()
    AT = auto()
    IN = auto()
    OF = auto()
    FOR = auto()
    VIA = auto()
    WITH = auto()
    AND = auto()
    BUT = auto()
    BE = auto()
    WAS = auto()
    HAVE = auto()
    WE = auto()
    YOU = auto()
    ALL = auto()
    EACH = auto()
    FILLER = auto()
    NOT = auto()
    WILL = auto()
    SOON = auto()
    IF = auto()
    ASK = auto()
    DOUBT = auto()
    CORRECTION = auto()
    SAYS = auto()
    COPY = auto()
    NEED = auto()
    ORDER = auto()
    SEND = auto()
    CANCEL = auto()
    DRILL = auto()
    LONG_AGO = auto()
    LESSON = auto()
    PEOPLE = auto()
    CIVILIAN = auto()
    DRIVER_ONLY = auto()
    MISSING = auto()
    TRAPPED = auto()
    ACCOUNTED = auto()
    DISTRESS = auto()
    PERIL = auto()
    STILL = auto()
    ENTER = auto()
    INSIDE = auto()
    OPERATING = auto()
    MOVING = auto()
    SECOND_TEAM = auto()
    OUT = auto()
    LEAVING = auto()
    WITHDRAW = auto()
    EVACUATE = auto()
    EVACUATION = auto()
    BUILDING = auto()
    ROOM = auto()
    YARD = auto()
    OPENING = auto()
    PAR = auto()
    NO_ANSWER = auto()
    SPLIT = auto()
    JOIN = auto()
    MAYDAY = auto()
    DECLARE = auto()
    MEASURE = auto()
    TIME = auto()
    STORY = auto()
    HALF = auto()
    PRIMARY = auto()
    SECONDARY = auto()
    NEGATIVE = auto()
    NOTHING_FOUND = auto()
    CLEAR = auto()
    ALL_CLEAR = auto()
    DONE = auto()
    FOUND = auto()
    RESUME = auto()
    END = auto()
    SURVEY = auto()
    ALL_ROUND = auto()
    UTILITY_HAZARD = auto()
    NOTHING_SHOWING = auto()
    SHOWING = auto()
    SMOKE = auto()
    FIRE = auto()
    INVOLVED = auto()
    NO_BASEMENT = auto()
    WALKOUT = auto()
    UNKNOWN = auto()
    CONDITION = auto()
    ACTION = auto()
    CAN = auto()
    TALKGROUP = auto()
    TRANSPORT = auto()
    URGENT = auto()
    BUTTON = auto()
    ACCIDENT = auto()
    SAFETY_MESSAGE = auto()
    RESTRICT = auto()
    UNRESTRICT = auto()
    TAKE_COMMAND = auto()
    PASS_COMMAND = auto()
    TERMINATE = auto()
    STYLE = auto()
    REQUEST = auto()
    SPECIAL_CALL = auto()
    MORE = auto()
    LEVEL = auto()
    LIGHTWEIGHT = auto()
    WIND = auto()
    WARNING = auto()


# Python 3.11 reads each member through a slow descriptor, which the grammar would pay for at every token.
# This stores the members on the class itself, as 3.12 does.
for _name, _member in Tag.__members__.items():
    type.__setattr__(Tag, _name, _member)

SEARCHES = (Tag.PRIMARY, Tag.SECONDARY)
IN_TROUBLE = (Tag.MISSING, Tag.TRAPPED, Tag.DISTRESS, Tag.PERIL)
# Good news that follows only these is still the crew's own report.
OF_THE_CREW = (
    Tag.UNIT,
    Tag.BE,
    Tag.HAVE,
    Tag.WE,
    Tag.FILLER,
    Tag.N,
    Tag.OF,
    Tag.PEOPLE,
    Tag.ALL,
    Tag.WITH,
    Tag.SAYS,
    Tag.COMMAND,
    Tag.PLACE,
)
# A number before one of these counts things, not people.
THINGS = (
    Tag.MEASURE,
    Tag.TIME,
    Tag.STORY,
    Tag.HALF,
    Tag.APPARATUS,
    Tag.SIZE,
    Tag.OPENING,
    Tag.ROOM,
    Tag.OCCUPANCY,
    Tag.YARD,
)
