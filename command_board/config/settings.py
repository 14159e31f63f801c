"""One set of settings for every installation. docs/running.md lists the environment variables."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any

from command_board.accounts.provider.settings import provider_from
from command_board.config.data import open_data_folder
from command_board.config.layers import channel_layer
from command_board.database.settings import database
from command_board.monitoring.settings import logging_settings, metrics_token
from command_board.web.tls import tls_settings

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS_DIR = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DATA_DIR, SECRET_KEY = open_data_folder(os.environ.get("COMMAND_BOARD_DATA", ""))
DATABASES = {"default": database(os.environ.get("DATABASE_URL", ""), DATA_DIR)}
CHANNEL_LAYERS = {"default": channel_layer(os.environ.get("REDIS_URL", ""))}
_BACKUPS = os.environ.get("COMMAND_BOARD_BACKUPS", "").strip()
AUTOMATIC_BACKUPS = _BACKUPS.lower() != "off"
BACKUP_FOLDER = Path(_BACKUPS).absolute() if _BACKUPS and AUTOMATIC_BACKUPS else DATA_DIR / "backups"
# In a container, any other folder that can be written is lost at a restart.
BACKUP_FOLDER_FIXED = bool(os.environ.get("COMMAND_BOARD_BACKUPS_FIXED"))
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DEBUG = False

# ALLOWED_HOSTS cannot say "any private address", so `web.hosts` does the checking.
ALLOWED_HOSTS = ["*"]
# `serve` sets these four: its --host, its --lan, the addresses for tablets, and the certificate that they
# install.
BOUND_HOST = "127.0.0.1"
LAN = False
LAN_HOSTS: list[str] = []
LOCAL_AUTHORITY: Any = None
EXTRA_HOSTS = os.environ.get("COMMAND_BOARD_HOSTS", "").lower().replace(",", " ").split()
# A proxy that ends TLS forwards plain http, while the browser's Origin still says https.
CSRF_TRUSTED_ORIGINS = [f"https://{name}" for name in EXTRA_HOSTS]

TLS = os.environ.get("COMMAND_BOARD_TLS", "").strip().lower()
globals().update(tls_settings(TLS))
# Compose passes on the Caddyfile's `tls` line. With "tls internal", tablets must install Caddy's authority.
PROXY_AUTHORITY = "internal" in os.environ.get("COMMAND_BOARD_PROXY_CERTIFICATE", "").split()
# A tablet fetches the local authority's certificate before it can use HTTPS.
SECURE_REDIRECT_EXEMPT = ["^connect/"]
# Joining the browsers' preload list binds a whole domain for years. That is for its owner to choose.
SILENCED_SYSTEM_CHECKS = ["security.W021"]

INSTALLED_APPS = [
    "resources",
    "accountability",
    "command_board",
    "command_board.accounts",
    "command_board.profiles",
    "command_board.journal",
    "command_board.exports",
    "command_board.sites",
    "command_board.preplans",
    "command_board.tables",
    "command_board.dispatch",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
]

MIDDLEWARE = [
    "command_board.config.static.StaticFilesMiddleware",
    "command_board.web.middleware.answer_health_check",
    "command_board.monitoring.scraping.answer_scrape",
    "command_board.monitoring.events.log_requests",
    "command_board.web.middleware.check_host",
    "command_board.web.middleware.set_content_security_policy",
    "command_board.web.middleware.limit_body",
    "command_board.web.middleware.soften_redirect_to_https",
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
    "command_board.accounts.middleware.renew_session",
    "command_board.accounts.middleware.use_department_time",
]

ROOT_URLCONF = "command_board.config.urls"
ASGI_APPLICATION = "command_board.config.asgi.application"

_LOADERS = ["command_board.engine.template_loader.Loader", "django.template.loaders.app_directories.Loader"]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "OPTIONS": {
            "loaders": [("django.template.loaders.cached.Loader", _LOADERS)],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "command_board.accounts.context_processors.department",
            ],
        },
    },
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
# Whether to send static/bundled/ in place of the files that it was made from.
BUNDLED = True
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "command_board.web.assets.VersionedStorage"},
}
SERVESTATIC_USE_FINDERS = True
SERVESTATIC_MAX_AGE = 0
SERVESTATIC_ALLOW_ALL_ORIGINS = False

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
OIDC = provider_from(os.environ)
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "accounts:login"
SESSION_COOKIE_AGE = int(timedelta(days=30).total_seconds())

# Lock by name and address together, so that nobody can lock the chief out from another device.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_USERNAME_CALLABLE = "command_board.accounts.throttle.attempted_username"
AXES_CLIENT_IP_CALLABLE = "command_board.accounts.throttle.client_address"
AXES_LOCKOUT_CALLABLE = "command_board.accounts.throttle.locked_out"

# Times are stored in UTC and shown in the department's zone.
TIME_ZONE = "UTC"
USE_TZ = True
USE_I18N = False

LOG_FORMAT = os.environ.get("COMMAND_BOARD_LOG", "").strip().lower() or "plain"
LOGGING = logging_settings(LOG_FORMAT)
METRICS_TOKEN = metrics_token(os.environ.get("COMMAND_BOARD_METRICS_TOKEN", ""))
