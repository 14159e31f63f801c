"""The build's fetching, against a stand-in for npm and pip that copies from a folder."""

import gzip
import hashlib
import io
import json
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

import pytest

from scripts.vendor import downloads
from scripts.vendor.filling import fill

CHECKOUT = Path(__file__).parents[2]
PINS = """
[charts]
title = "Charts"
[[charts.packages]]
npm = "charts@1.0.0"
sha512 = "{charts}"
take = ["dist/*.js"]

[sums]
title = "Sums"
[[sums.packages]]
pypi = "sums==2.0"
sha512 = "{sums}"
into = "sums.zip"
leave = ["sums/test_*"]
"""


class Project:
    def __init__(self, folder):
        self.root, self.registry, self.cache = folder / "project", folder / "registry", folder / "cache"
        self.vendor = self.root / "static" / "vendor"
        self.root.mkdir()
        self.registry.mkdir()
        self.asked = []
        self.publish_charts(b"draw()")
        with zipfile.ZipFile(self.registry / "sums.whl", "w") as wheel:
            for name in ("sums/__init__.py", "sums/test_all.py", "sums-2.0.dist-info/licenses/LICENSE"):
                wheel.writestr(name, name)
        self.pin()

    def publish_charts(self, script):
        with tarfile.open(self.registry / "charts.tgz", "w:gz") as tar:
            for name, content in {
                "dist/charts.js": script,
                "LICENSE.txt": b"MIT",
                "README.md": b"Hi",
            }.items():
                member = tarfile.TarInfo(f"package/{name}")
                member.size = len(content)
                tar.addfile(member, io.BytesIO(content))

    def pin(self):
        hashes = {
            path.stem: hashlib.sha512(path.read_bytes()).hexdigest() for path in self.registry.iterdir()
        }
        (self.root / "vendor.toml").write_text(PINS.format(**hashes))

    def command(self, package):
        self.asked.append(downloads.name_of(package))
        file = self.registry / ("charts.tgz" if "npm" in package else "sums.whl")
        return [sys.executable, "-S", "-c", "import shutil, sys; shutil.copy(sys.argv[1], '.')", file]

    def manifest(self):
        return json.loads((self.vendor / "manifest.json").read_text())


@pytest.fixture
def project(tmp_path, monkeypatch):
    project = Project(tmp_path)
    monkeypatch.setenv("COMMAND_BOARD_BUILD_CACHE", str(project.cache))
    monkeypatch.setattr(downloads, "_command", project.command)
    return project


def test_a_library_brings_its_chosen_files_and_its_licence(project):
    assert fill(project.root) == []
    assert project.manifest()["charts"]["files"] == ["dist/charts.js", "licences/charts/LICENSE.txt"]
    assert gzip.decompress((project.vendor / "charts/dist/charts.js.gz").read_bytes()) == b"draw()"
    assert zipfile.ZipFile(project.vendor / "sums/sums.zip").namelist() == ["sums/__init__.py"]
    assert (project.vendor / "sums/licences/sums/LICENSE").exists()


def test_a_wrong_hash_fails_the_build_and_nothing_of_it_is_kept(project):
    project.publish_charts(b"something else")
    with pytest.raises(downloads.WrongHashError, match=r"charts@1\.0\.0 is not the file"):
        fill(project.root)
    assert (list(project.vendor.iterdir()), project.cache.exists()) == ([], False)


def test_a_registry_that_fails_leaves_a_warning_and_the_next_build_mends_it(project):
    away = (project.registry / "charts.tgz").rename(project.root / "away")
    [warning] = fill(project.root)
    assert "lacks Charts: npm could not fetch charts@1.0.0" in warning
    assert "python -m scripts.vendor" in warning
    assert [name for name, listed in project.manifest().items() if "files" in listed] == ["sums"]
    away.rename(project.registry / "charts.tgz")
    assert fill(project.root) == []
    assert (project.vendor / "charts/dist/charts.js").exists()


def test_a_machine_with_no_npm_still_builds(project, monkeypatch):
    monkeypatch.setattr(downloads, "_command", lambda _package: [project.root / "no-such-program"])
    assert len(fill(project.root)) == 2


def test_a_rebuild_asks_no_registry_unless_its_cache_is_damaged(project):
    fill(project.root)
    before, script = project.manifest(), project.vendor / "charts/dist/charts.js"
    script.unlink()
    fill(project.root)
    assert (project.manifest(), script.exists(), len(project.asked)) == (before, True, 2)
    script.unlink()
    for kept in project.cache.iterdir():
        kept.write_bytes(b"damaged")
    fill(project.root)
    assert (script.read_bytes(), len(project.asked)) == (b"draw()", 3)


def test_a_new_pin_changes_only_that_librarys_version(project):
    fill(project.root)
    before = project.manifest()
    project.publish_charts(b"drawBetter()")
    project.pin()
    fill(project.root)
    assert project.manifest()["sums"] == before["sums"]
    assert project.manifest()["charts"]["version"] != before["charts"]["version"]


def test_a_new_pin_that_cannot_be_had_leaves_none_of_the_old(project):
    fill(project.root)
    project.publish_charts(b"drawBetter()")
    project.pin()
    (project.registry / "charts.tgz").unlink()
    assert fill(project.root)
    assert not (project.vendor / "charts").exists()


def test_tablets_run_the_versions_that_the_server_does():
    pins = tomllib.loads((CHECKOUT / "vendor.toml").read_text())["python"]["packages"]
    constraints = (CHECKOUT / "constraints.txt").read_text().lower().replace("_", "-").split()
    assert [package["pypi"] for package in pins if package["pypi"] not in constraints] == []
