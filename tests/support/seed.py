"""Fills the data folder named in the environment with the cast, and prints their tokens as JSON."""

import json
import sys

import django

from tests.support.cast import CAST, PASSWORD


def seed():
    from django.contrib.auth.hashers import PBKDF2PasswordHasher

    from command_board.accounts.models import Department, User
    from command_board.accounts.tokens import issue_token
    from command_board.management.schema import bring_up_to_date

    bring_up_to_date()
    Department.objects.create(name="Station 9", time_zone="America/New_York")
    # One round keeps seeding quick; the server strengthens the hash at the first sign-in.
    password = PBKDF2PasswordHasher().encode(PASSWORD, "salt", iterations=1)
    users = [User.objects.create(username=name, role=role, password=password) for name, role in CAST.items()]
    return {user.username: issue_token(user) for user in users}


if __name__ == "__main__":
    django.setup()
    json.dump(seed(), sys.stdout)
