import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import dossiers.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0003_cover_indexes"),
        ("dossiers", "0003_release_1_2"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="NameUse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", dossiers.models.fields.KeyField()),
                ("is_kept", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="Opening",
            fields=[
                (
                    "library",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to="dossiers.library",
                    ),
                ),
                (
                    "is_open",
                    models.BooleanField(
                        default=False,
                        help_text="Anyone who can reach this server can then read them, with no sign-in.",
                        verbose_name="Open this library's approved records to everyone",
                    ),
                ),
                ("switched_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "room",
                    models.CharField(
                        blank=True,
                        help_text="Shown on each dossier's page and call slip.",
                        max_length=100,
                        verbose_name="Where readers ask for dossiers",
                    ),
                ),
                (
                    "contact",
                    models.EmailField(
                        blank=True,
                        help_text="OAI-PMH requires one, for harvesters to write to.",
                        max_length=254,
                        verbose_name="Public e-mail address",
                    ),
                ),
                (
                    "qr_on_cover",
                    models.BooleanField(default=False, verbose_name="Print a QR code on covers"),
                ),
                (
                    "site",
                    models.CharField(
                        blank=True,
                        help_text="It must work on a reader's phone for as long as the covers last.",
                        max_length=100,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^https?://[^/?#@\\s]+/?\\Z",
                                "Type it as http://host, with no path.",
                            )
                        ],
                        verbose_name="Address in QR codes",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Outdated",
            fields=[
                (
                    "record",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="catalog.record",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PageText",
            fields=[
                ("codes", models.TextField()),
                ("initials", models.TextField()),
                ("syllables", models.TextField()),
                ("text", models.TextField()),
                ("tokens", models.TextField()),
                (
                    "picture",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="search",
                        serialize=False,
                        to="dossiers.picture",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Publication",
            fields=[
                (
                    "record",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="catalog.record",
                    ),
                ),
                ("number", dossiers.models.fields.KeyField(unique=True)),
                ("identifier", dossiers.models.fields.KeyField(unique=True)),
                ("turn", models.PositiveBigIntegerField()),
                ("changed_at", models.DateTimeField(db_index=True, null=True)),
                ("shows_pictures", models.BooleanField(default=False)),
                ("class_number", dossiers.models.fields.KeyField(blank=True)),
                ("first_decade", models.PositiveSmallIntegerField(null=True)),
                ("last_decade", models.PositiveSmallIntegerField(null=True)),
                ("headings", models.TextField(blank=True)),
                ("title_key", dossiers.models.fields.KeyField()),
                ("shelf_key", dossiers.models.fields.KeyField()),
            ],
        ),
        migrations.CreateModel(
            name="Rebuild",
            fields=[
                ("name", models.CharField(max_length=40, primary_key=True, serialize=False)),
                ("edition", models.PositiveIntegerField()),
                ("reached", models.BigIntegerField(default=0)),
                ("is_finished", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="SlipText",
            fields=[
                ("codes", models.TextField()),
                ("initials", models.TextField()),
                ("syllables", models.TextField()),
                ("text", models.TextField()),
                ("tokens", models.TextField()),
                (
                    "item",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="search",
                        serialize=False,
                        to="dossiers.item",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Visibility",
            fields=[
                (
                    "dossier",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="dossiers.dossier",
                    ),
                ),
                ("is_held_back", models.BooleanField(default=False)),
                ("is_cleared", models.BooleanField(default=False)),
                ("shows_pictures", models.BooleanField(default=False)),
            ],
        ),
        migrations.RemoveIndex(
            model_name="record",
            name="record_to_export",
        ),
        migrations.AddField(
            model_name="knownname",
            name="heading",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="variants",
                to="catalog.knownname",
            ),
        ),
        migrations.AddField(
            model_name="knownname",
            name="is_person",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="knownname",
            name="library",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="dossiers.library",
            ),
        ),
        migrations.AddField(
            model_name="knownname",
            name="reading",
            field=dossiers.models.fields.KeyField(default=""),
        ),
        migrations.AddField(
            model_name="knownname",
            name="units",
            field=models.TextField(default=""),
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
        migrations.AlterField(
            model_name="knownname",
            name="text",
            field=dossiers.models.fields.KeyField(),
        ),
        migrations.AlterField(
            model_name="profile",
            name="region",
            field=models.CharField(
                blank=True,
                default="440000",
                help_text="The library's own province. It decides between places that share a name.",
                max_length=6,
                verbose_name="Region (102)",
            ),
        ),
        migrations.AlterField(
            model_name="record",
            name="state",
            field=models.CharField(
                choices=[
                    ("unsealed", "Being arranged"),
                    ("draft", "Being catalogued"),
                    ("submitted", "Awaiting review"),
                    ("returned", "Returned"),
                    ("approved", "Approved"),
                    ("imported", "Imported"),
                    ("discarded", "Discarded"),
                    ("retired", "Deaccessioned"),
                ],
                default="unsealed",
                max_length=10,
            ),
        ),
        migrations.AddIndex(
            model_name="knownname",
            index=models.Index(fields=["library", "reading", "text"], name="name_by_reading"),
        ),
        migrations.AddIndex(
            model_name="knownname",
            index=models.Index(
                condition=models.Q(("heading__isnull", False)),
                fields=["heading", "library"],
                name="name_by_heading",
            ),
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
                fields=["library"],
                name="record_to_export",
            ),
        ),
        migrations.AddConstraint(
            model_name="knownname",
            constraint=models.UniqueConstraint(
                fields=("library", "text"), name="one_name_per_library"
            ),
        ),
        migrations.AddConstraint(
            model_name="knownname",
            constraint=models.UniqueConstraint(
                models.F("text"),
                condition=models.Q(("library", None)),
                name="one_name_of_no_library",
            ),
        ),
        migrations.AddField(
            model_name="nameuse",
            name="library",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="dossiers.library",
            ),
        ),
        migrations.AddField(
            model_name="nameuse",
            name="record",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="names",
                to="catalog.record",
            ),
        ),
        migrations.AddField(
            model_name="outdated",
            name="version",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="catalog.version",
            ),
        ),
        migrations.CreateModel(
            name="PublicText",
            fields=[
                ("codes", models.TextField()),
                ("initials", models.TextField()),
                ("syllables", models.TextField()),
                ("text", models.TextField()),
                ("tokens", models.TextField()),
                (
                    "publication",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="search",
                        serialize=False,
                        to="catalog.publication",
                    ),
                ),
                ("item_readings", models.TextField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="publication",
            name="library",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="dossiers.library",
            ),
        ),
        migrations.AddField(
            model_name="publication",
            name="version",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="catalog.version",
            ),
        ),
        migrations.AddIndex(
            model_name="nameuse",
            index=models.Index(fields=["library", "text"], name="use_by_name"),
        ),
        migrations.AddIndex(
            model_name="publication",
            index=models.Index(fields=["turn"], name="publication_by_turn"),
        ),
        migrations.AddIndex(
            model_name="publication",
            index=models.Index(
                condition=models.Q(("version__isnull", False)),
                fields=["library"],
                name="publication_standing",
            ),
        ),
        migrations.AddIndex(
            model_name="publication",
            index=models.Index(fields=["title_key", "record"], name="publication_by_title"),
        ),
        migrations.AddIndex(
            model_name="publication",
            index=models.Index(fields=["shelf_key", "record"], name="publication_by_shelf"),
        ),
    ]
