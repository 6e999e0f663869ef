from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0003_cover_indexes"),
    ]

    operations = [
        migrations.CreateModel(
            name="Rebuild",
            fields=[
                ("name", models.CharField(max_length=40, primary_key=True, serialize=False)),
                ("edition", models.PositiveIntegerField()),
                ("reached", models.BigIntegerField(default=0)),
                ("is_finished", models.BooleanField(default=False)),
            ],
        ),
    ]
