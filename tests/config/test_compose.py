"""What can be checked of the Docker files without Docker."""

import re

import yaml

from tests.support.server import CHECKOUT

COMPOSE = yaml.safe_load((CHECKOUT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
DOCKERFILE = (CHECKOUT / "Dockerfile").read_text()
APPS = [name for name, service in SERVICES.items() if "build" in service]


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
        for source in (volume.partition(":")[0] for volume in service.get("volumes", [])):
            assert source in COMPOSE["volumes"] or (CHECKOUT / source).exists()


def test_the_image_does_not_run_as_root():
    assert int(re.findall(r"^USER (\d+)$", DOCKERFILE, re.MULTILINE)[-1]) > 0
