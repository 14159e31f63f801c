"""One sample of each kind of entry, from tests/samples/."""

import tomllib
from pathlib import Path

SAMPLES = {
    kind: fields
    for file in sorted((Path(__file__).parents[1] / "samples").glob("*.toml"))
    for kind, fields in tomllib.loads(file.read_text(encoding="utf-8")).items()
}


def record_sample(fire, kind, named):
    """A value such as "@mayday" is an id: one in `named`, or that of a sample that is recorded first."""
    fields = dict(SAMPLES[kind])
    for name, value in fields.items():
        if str(value).startswith("@"):
            fields[name] = named.get(value) or record_sample(fire, value[1:], named)
    return fire.record(kind, **fields)
