"""Importing a county's addresses, and finding an address or the nearest hydrants in a large one."""

import random
import time
from itertools import islice, product
from urllib.parse import quote

from tests.bench.chores import _ask, _maydays_during
from tests.bench.figures import Row, p95, spread
from tests.bench.servers import laptop, seed
from tests.bench.tablets import watched
from tests.support.map_files import off, point, shapefile_parts, zipped
from tests.support.watcher import sign_in

IMPORT_SECONDS = 30
LOOK_UP_MS = 50
COUNTY_FEET = 80_000
HOUSES_ON_A_STREET = 50
SYLLABLES = "al ber cor dun el fair glen har ken lin mar nor oak pen ros sum tal ver wood york".split()  # noqa: SIM905


async def map_data(scale):
    dice = random.Random(1)
    houses = list(islice(_houses(dice), scale.map_rows))
    with laptop() as server:
        county = [({"ADDRESS": address}, point(*at)) for address, at in houses[: scale.addresses]]
        shapefile, started = zipped(shapefile_parts(county)), time.perf_counter()
        _import(server, "addresses", shapefile)
        took = time.perf_counter() - started
        name = f"Importing {scale.addresses:,} addresses from a projected shapefile"
        rows = [Row(name, f"under {IMPORT_SECONDS} s", f"{took:.1f} s", took < IMPORT_SECONDS)]
        _import(server, "hydrants", _table("id", ((at, _anywhere(dice)) for at in range(scale.map_rows))))
        rows.append(await _maydays_during_import(server, scale, houses[scale.addresses :]))
        asked = [address for address, _ in dice.sample(houses, scale.samples)]
        look_ups = {
            "The nearest hydrants": [
                "/hydrants?latitude={}&longitude={}".format(*off(*_anywhere(dice))) for _ in asked
            ],
            "An address": [f"/addresses?q={quote(each)}" for each in asked],
            "A misspelt address": [f"/addresses?q={quote(each.replace(' Road', 'h Rd'))}" for each in asked],
        }
        return rows + [
            _timed(server, f"{name} among {scale.map_rows:,}", paths) for name, paths in look_ups.items()
        ]


def _anywhere(dice):
    return dice.uniform(-COUNTY_FEET, COUNTY_FEET), dice.uniform(-COUNTY_FEET, COUNTY_FEET)


def _houses(dice):
    for parts in product(SYLLABLES, repeat=3):
        east, north = _anywhere(dice)
        for house in range(1, HOUSES_ON_A_STREET + 1):
            yield f"{house} {''.join(parts[::-1]).title()} Road", (east + 60 * house, north)


def _table(heading, rows):
    return "\n".join(
        [f"{heading},lat,lon", *("{},{},{}".format(name, *off(*at)) for name, at in rows)]
    ).encode()


def _import(server, kind, content):
    file = server.data / "map-data"
    file.write_bytes(content)
    done = server.cli(f"import_{kind}", file, seconds=600)
    assert done.returncode == 0, done.stderr


async def _maydays_during_import(server, scale, houses):
    """Through the page, which does the work in the serving process."""
    seed(server, "fires", scale.entries, 1)
    office, part = sign_in(server, "admin"), 'Content-Disposition: form-data; name="file"; filename="a.csv"'
    upload = f"--edge\r\n{part}\r\n\r\n{_table('address', houses).decode()}\r\n--edge--\r\n"

    def work():
        preview = _ask(server, office, "/map/import/addresses/", upload, "multipart/form-data; boundary=edge")
        assert any(_ask(server, office, preview, "import=") for _ in houses)

    chief = sign_in(server, "chief")
    async with watched([server.port], chief, 1, entries=scale.entries, screens=scale.screens) as fire:
        return await _maydays_during(fire, f"during an import of {len(houses):,} addresses", work)


def _timed(server, name, paths):
    waits = []
    for path in paths:
        started = time.perf_counter()
        assert server.api(path)[1]["items"], path
        waits.append(1000 * (time.perf_counter() - started))
    return Row(
        name, f"95% under {LOOK_UP_MS} ms", f"{p95(waits):.0f} ms ({spread(waits)})", p95(waits) < LOOK_UP_MS
    )
