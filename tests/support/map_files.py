"""Map data in each format, about an invented block. A feature is (fields, GeoJSON geometry)."""

import gzip
import io
import json
import sqlite3
import struct
import zipfile
from contextlib import closing
from xml.sax.saxutils import escape

import pyproj
import shapefile
from geomet import wkb
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import Writer

from command_board.sites.geometry import FEET_IN_A_DEGREE

HOUSE = (39.5754, -76.9958)
# Maryland's state plane, in feet.
STATE_PLANE = 2248
EAST = 0.770790  # A degree of longitude there, as a share of one of latitude.


def off(east=0, north=0):
    """The latitude and longitude that many feet from the house."""
    return round(HOUSE[0] + north / FEET_IN_A_DEGREE, 6), round(HOUSE[1] + east / FEET_IN_A_DEGREE / EAST, 6)


def point(east=0, north=0):
    return {"type": "Point", "coordinates": off(east, north)[::-1]}


def box(length, width, east=0, north=0):
    corners = [(-1, -1), (-1, 1), (1, 1), (1, -1), (-1, -1)]
    ring = [off(east + x * length / 2, north + y * width / 2)[::-1] for x, y in corners]
    return {"type": "Polygon", "coordinates": [ring]}


def projected(features, code=STATE_PLANE):
    move = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform

    def moved(part):
        return list(move(*part)) if isinstance(part[0], float) else [moved(each) for each in part]

    return [(fields, shape | {"coordinates": moved(shape["coordinates"])}) for fields, shape in features]


def geojson(features, **more):
    listed = [{"type": "Feature", "properties": fields, "geometry": shape} for fields, shape in features]
    return json.dumps({"type": "FeatureCollection", "features": listed, **more})


def kml(features):
    def placemark(fields, shape):
        data = "".join(
            f'<Data name="{name}"><value>{escape(str(value))}</value></Data>'
            for name, value in fields.items()
        )
        corners = [shape["coordinates"]] if shape["type"] == "Point" else shape["coordinates"][0]
        drawn = f"<coordinates>{' '.join(f'{x},{y},0' for x, y in corners)}</coordinates>"
        if shape["type"] == "Polygon":
            drawn = f"<outerBoundaryIs><LinearRing>{drawn}</LinearRing></outerBoundaryIs>"
        drawn = f"<{shape['type']}>{drawn}</{shape['type']}>"
        return f"<Placemark><ExtendedData>{data}</ExtendedData>{drawn}</Placemark>"

    placemarks = "".join(placemark(*each) for each in features)
    return f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{placemarks}</Folder></kml>'


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def shapefile_parts(features, name="layer", code=STATE_PLANE, encoding="utf-8"):
    parts = {ending: io.BytesIO() for ending in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts, encoding=encoding) as writer:
        for field in features[0][0]:
            writer.field(field, "C", 60)
        for fields, shape in projected(features, code):
            writer.shape(shape)
            writer.record(**fields)
    files = {f"{name}.{ending}": part.getvalue() for ending, part in parts.items()}
    return files | {f"{name}.prj": pyproj.CRS(code).to_wkt("WKT1_ESRI")}


def geopackage(**layers):
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(f"""
            CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
            CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
            INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'epsg', {STATE_PLANE}, '');
        """)
        for name, features in layers.items():
            names = list(features[0][0])
            database.execute(f"CREATE TABLE {name} (geom, {', '.join(names)})")
            database.execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 7)", [name])
            for fields, shape in projected(features):
                blob = b"GP\0\3" + struct.pack("<i4d", 7, 0, 0, 0, 0) + wkb.dumps(shape)
                database.execute(
                    f"INSERT INTO {name} VALUES (?{', ?' * len(names)})", [blob, *fields.values()]
                )
        database.commit()
        return database.serialize()


# One layer, "water", whose one square covers the tile.
_FEATURE = bytes([0x18, 3, 0x22, 14, 9, 0, 0, 26, 0x80, 0x40, 0, 0, 0x80, 0x40, 0xFF, 0x3F, 0, 15])
_LAYER = b"\x78\x02\x0a\x05water\x12" + bytes([len(_FEATURE)]) + _FEATURE + b"\x28\x80\x20"
VECTOR_TILE = b"\x1a" + bytes([len(_LAYER)]) + _LAYER
# The tile that the house is in.
HOUSE_TILE = (14, 4687, 6227)


def pmtiles(credit='<a href="/">&copy; The county</a>'):
    out = io.BytesIO()
    writer = Writer(out)
    writer.write_tile(zxy_to_tileid(*HOUSE_TILE), gzip.compress(VECTOR_TILE))
    edges = {"min_lon_e7": -771e6, "min_lat_e7": 395e6, "max_lon_e7": -769e6, "max_lat_e7": 397e6}
    centre = {"center_zoom": 14, "center_lon_e7": -770e6, "center_lat_e7": 396e6}
    header = {name: int(value) for name, value in (edges | centre).items()}
    writer.finalize(
        header | {"tile_type": TileType.MVT, "tile_compression": Compression.GZIP}, {"attribution": credit}
    )
    return out.getvalue()
