from django.apps import AppConfig


class ExportsConfig(AppConfig):
    name = "command_board.exports"

    def ready(self) -> None:
        import command_board.exports.catalog  # noqa: F401  Importing it registers the exports.
