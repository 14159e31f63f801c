"""The state of the backups, for the Department page."""

from django import template

from command_board.backups.views import status

register = template.Library()
register.inclusion_tag("backups/status.html", name="backup_status")(status)
