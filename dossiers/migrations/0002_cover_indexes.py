from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("dossiers", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="volume",
            name="cover",
            field=models.CharField(
                choices=[
                    ("unprinted", "Cover not printed yet"),
                    ("handwrite", "Additions to handwrite"),
                    ("reprint", "Cover needs reprinting"),
                    ("printed", "Cover printed and up to date"),
                    ("handwritten", "Cover up to date, with handwriting"),
                ],
                default="unprinted",
                max_length=12,
            ),
        ),
        migrations.AddIndex(
            model_name="volume",
            index=models.Index(fields=["cover", "dossier"], name="volume_by_cover"),
        ),
    ]
