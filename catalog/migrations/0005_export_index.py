from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0004_release_1_2"),
        ("dossiers", "0003_release_1_2"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="record",
            name="record_to_export",
        ),
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                condition=models.Q(
                    models.Q(("exported__isnull", False), ("state", "retired")),
                    models.Q(
                        models.Q(("state", "retired"), _negated=True),
                        ("approved_at__isnull", False),
                        models.Q(
                            ("exported", None),
                            models.Q(("exported", models.F("released")), _negated=True),
                            _connector="OR",
                        ),
                    ),
                    _connector="OR",
                ),
                fields=["library", "id"],
                name="record_to_export",
            ),
        ),
    ]
