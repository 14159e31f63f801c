from typing import Any

from django.db import migrations


def keep_first_versions(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    for own in apps.get_model('profiles', 'OwnProfile').objects.using(alias):
        apps.get_model('profiles', 'ProfileVersion').objects.using(alias).create(
            profile=own, number=1, toml=own.toml, saved_at=own.changed_at, saved_by=own.changed_by,
            note='The earliest version kept',
        )


class Migration(migrations.Migration):

    dependencies = [
        ('profiles', '0003_versions'),
    ]

    operations = [
        migrations.RunPython(keep_first_versions, migrations.RunPython.noop),
    ]
