from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0002_list_indexes"),
        ("dossiers", "0002_cover_indexes"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                condition=models.Q(("dossier__isnull", False)),
                fields=["library", "dossier", "state"],
                name="record_by_dossier",
            ),
        ),
    ]
