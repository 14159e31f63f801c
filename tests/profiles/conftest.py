from html.parser import HTMLParser

import pytest

from command_board.accounts.models import Department
from command_board.engine.profile_toml import read_profile
from command_board.profiles.catalog import profile_text


class Boxes(HTMLParser):
    """What a browser would send from a page's forms, with no button pressed."""

    def __init__(self, page):
        super().__init__()
        self.sent, self.open = {}, None
        self.feed(page.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "input" and (attrs.get("type") != "checkbox" or "checked" in attrs):
            self.sent.setdefault(attrs["name"], []).append(attrs.get("value", "on" * ("checked" in attrs)))
        elif tag in ("select", "textarea"):
            self.open = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.open not in self.sent):
            self.sent[self.open] = [attrs["value"]]

    def handle_data(self, data):
        if self.lasttag == "textarea" and self.open:
            self.sent[self.open] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


class Desk:
    """An administrator at the forms of the profile in force."""

    def __init__(self, client):
        self.client = client

    @property
    def text(self):
        return profile_text(Department.current().profile)

    @property
    def profile(self):
        return read_profile(self.text)

    def open(self, topic, item=None):
        address = f"/profiles/{Department.current().profile}/change/{topic}/"
        return self.client.get(address, {"item": item} if item else {})

    def boxes(self, page):
        return Boxes(page).sent

    def send(self, page, **typed):
        """An underscore pair in a name stands for the hyphen in a unit's box."""
        sent = self.boxes(page) | {name.replace("__", "-"): value for name, value in typed.items()}
        return self.client.post(page.wsgi_request.get_full_path(), sent)

    def agree(self, page):
        assert "reviewed" in page.context, page.context["form"].errors
        return self.send(page, reviewed=page.context["reviewed"])

    def said(self, page):
        changes = page.context["changes"]
        return {each.title: [(n.label, n.before, n.after) for n in each.lines] for each in changes}

    def save(self, topic, item=None, **typed):
        """Gives the changes that were shown."""
        review = self.send(self.open(topic, item), **typed)
        assert self.agree(review).status_code == 302
        return self.said(review)


@pytest.fixture
def desk(client, admin):
    Department.objects.update_or_create(id=1, defaults={"name": "Station 9", "profile": "generic"})
    client.force_login(admin)
    return Desk(client)
