"""What can be checked of the Docker files without Docker."""

import re
import subprocess

import yaml

from command_board.backups.forms import PlanForm
from tests.support.server import CHECKOUT, COMMAND, Server

COMPOSE = yaml.safe_load((CHECKOUT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
DOCKERFILE = (CHECKOUT / "Dockerfile").read_text()
APPS = [name for name, service in SERVICES.items() if "build" in service]


def filled_in(value, **env):
    """As Compose reads it, with these lines in .env."""
    return re.sub(r"\$\{(\w+):-([^}]*)\}", lambda found: env.get(found[1], found[2]), value)


def test_no_secret_has_a_default():
    secrets = [
        value
        for service in SERVICES.values()
        for name, value in service["environment"].items()
        if re.search("PASSWORD|AUTH|REDIS_URL", name)
    ]
    assert len(secrets) >= 4
    assert all(re.search(r"\$\{\w+_PASSWORD:\?", value) for value in secrets)


def test_only_the_proxy_can_be_reached_since_the_apps_believe_its_headers():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["proxy"]
    assert SERVICES["proxy"]["environment"]["BOARD_APPS"].split() == [f"{name}:8000" for name in APPS]
    assert len(APPS) > 1


def test_every_service_has_a_health_check_and_every_volume_is_declared():
    for name, service in SERVICES.items():
        assert "HEALTHCHECK" in DOCKERFILE if name in APPS else "healthcheck" in service
        for source in (filled_in(volume).partition(":")[0] for volume in service.get("volumes", [])):
            assert source in COMPOSE["volumes"] or (CHECKOUT / source).exists()


def test_the_image_does_not_run_as_root():
    assert int(re.findall(r"^USER (\d+)$", DOCKERFILE, re.MULTILINE)[-1]) > 0


def test_backups_go_to_a_volume_or_the_hosts_folder_that_the_images_user_can_write():
    app = SERVICES["app1"]
    folder = app["environment"]["COMMAND_BOARD_BACKUPS"]
    assert f"backups:{folder}" in map(filled_in, app["volumes"])
    assert f"/mnt/disk:{folder}" in [filled_in(each, BOARD_BACKUPS="/mnt/disk") for each in app["volumes"]]
    assert folder in re.search(r"install -d -o board (.*)", DOCKERFILE)[1].split()
    user = re.findall(r"^USER (\d+)$", DOCKERFILE, re.MULTILINE)[-1]
    assert f"install -d -o {user} -g {user}" in (CHECKOUT / "docs/deployment.md").read_text()


def test_no_page_moves_the_backups_to_a_folder_that_a_restart_empties(settings, tmp_path):
    settings.BACKUP_FOLDER_FIXED = bool(SERVICES["app1"]["environment"]["COMMAND_BOARD_BACKUPS_FIXED"])
    form = PlanForm({"folder": str(tmp_path), "keep": 30})
    assert form.is_valid()
    assert form.cleaned_data == {"folder": "", "keep": 30}


def test_the_apps_can_reach_a_sign_in_provider_and_the_databases_nothing():
    open_networks = {name for name, network in COMPOSE["networks"].items() if not network}
    reach_out = [name for name, service in SERVICES.items() if open_networks & set(service["networks"])]
    assert reach_out == [*APPS, "proxy"]


def test_a_backup_is_restored_from_standard_input_so_that_its_owner_does_not_matter(tmp_path):
    backup = tmp_path / "backup"
    old, new = Server(tmp_path / "old"), Server(tmp_path / "new", cast=False)
    assert old.cli("backup", backup).returncode == 0
    assert "The input is not a Command Board backup." in new.cli("restore", "-", stdin="a letter").stderr
    with backup.open("rb") as piped:
        subprocess.run([*COMMAND, "restore", "-"], env=new.env, stdin=piped, check=True, timeout=60)
    assert new.cli("token", "chief").returncode == 0
    assert not list((new.data / ".backup-scratch").iterdir())
