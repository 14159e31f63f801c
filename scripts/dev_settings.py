"""The shipped settings with Django's debug pages, for `make dev`."""

from command_board.config import settings as shipped

globals().update({name: value for name, value in vars(shipped).items() if name.isupper()})

DEBUG = True
BUNDLED = False
# ServeStatic would follow DEBUG and list no files at the start. `make dev` restarts on an edit instead.
SERVESTATIC_AUTOREFRESH = False
INSTALLED_APPS = [*shipped.INSTALLED_APPS, "servestatic"]  # with DEBUG on, it warns unless its checks run
MIDDLEWARE = [f"{__name__}.let_debug_pages_draw", *shipped.MIDDLEWARE]


def let_debug_pages_draw(get_response):
    """Django's error pages have inline styles and scripts, which the product's policy would block."""

    def respond(request):
        response = get_response(request)
        if response.status_code in (404, 500):
            del response["Content-Security-Policy"]
        return response

    return respond
