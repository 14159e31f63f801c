from command_board.management.map_data import MapDataCommand
from command_board.sites.importing.kinds import BUILDINGS


class Command(MapDataCommand):
    kind = BUILDINGS
