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
        migrations.AlterField(
            model_name="export",
            name="format",
            field=models.CharField(
                choices=[
                    ("iso2709", "ISO 2709"),
                    ("marcxml", "MARCXML"),
                    ("marcxchange", "MarcXchange"),
                    ("text", "Line text"),
                    ("card", "Cards as text"),
                    ("xlsx", "Spreadsheet (xlsx)"),
                ],
                max_length=12,
            ),
        ),
    ]
