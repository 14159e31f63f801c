"""The product's settings, on a scratch data folder so that no test can touch a real installation."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="command-board-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["COMMAND_BOARD_DATA"] = _scratch
os.environ["COMMAND_BOARD_BACKUPS"] = "off"  # or every test's server would make one
_COUNTYS = ("HOSTS", "TLS", "LOG", "METRICS_TOKEN", "OIDC_ISSUER", "OIDC_CLIENT_ID")
for _name in ("DATABASE_URL", "REDIS_URL", *(f"COMMAND_BOARD_{each}" for each in _COUNTYS)):
    os.environ.pop(_name, None)

from command_board.config.settings import *  # noqa: E402, F403
from command_board.config.settings import DATA_DIR, DATABASES  # noqa: E402
from command_board.database.settings import database  # noqa: E402

# A file, because threads lock an in-memory database differently. Nothing here must survive a power cut.
DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
if os.environ.get("TEST_DATABASE") == "postgresql":
    # The host is a folder with no server in it, until conftest.py starts one and gives its address.
    DATABASES["default"] = database("postgres:///board", DATA_DIR) | {"HOST": _scratch}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
EXTRA_HOSTS = ["testserver"]
