import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("dossiers", "0002_cover_indexes"),
    ]

    operations = [
        migrations.CreateModel(
            name="ListHead",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=16)),
                ("taken_for", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="Original",
            fields=[
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("size", models.PositiveBigIntegerField()),
                ("kind", models.CharField(max_length=8)),
                ("unused_since", models.DateTimeField(blank=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Picture",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.PositiveSmallIntegerField(default=0)),
                ("file_name", models.CharField(max_length=255)),
                ("width", models.PositiveIntegerField()),
                ("height", models.PositiveIntegerField()),
                ("turn", models.PositiveSmallIntegerField(default=0)),
                ("is_turned_by_hand", models.BooleanField(default=False)),
                ("added_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True)),
                ("withdrawn_for", models.CharField(blank=True, max_length=500)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("read", "Read"),
                            ("own_text", "Own Text"),
                            ("no_reader", "No Reader"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("text", models.TextField(blank=True)),
                ("lines", models.JSONField(blank=True, default=list)),
            ],
            options={
                "ordering": ["item_id", "position", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Proposal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="Dossier title")),
                ("other_titles", models.JSONField(default=list)),
                (
                    "grouping",
                    models.CharField(
                        choices=[("theme", "By theme"), ("form", "By form")],
                        default="theme",
                        max_length=10,
                        verbose_name="Grouped",
                    ),
                ),
                ("evidence", models.JSONField(default=list)),
                (
                    "class_number",
                    models.CharField(blank=True, max_length=60, verbose_name="Class number"),
                ),
                ("is_kept", models.BooleanField(default=False)),
                ("is_title_chosen", models.BooleanField(default=False)),
                ("is_class_chosen", models.BooleanField(default=False)),
                ("is_accepted", models.BooleanField(default=False)),
                ("has_opened_dossier", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="ProposedText",
            fields=[
                (
                    "item",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="dossiers.item",
                    ),
                ),
                ("values", models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name="Refiling",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("refiled_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("reason", models.CharField(max_length=500)),
                ("moves", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="Slip",
            fields=[
                (
                    "item",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="slip",
                        serialize=False,
                        to="dossiers.item",
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="Slip number")),
                ("box", models.CharField(blank=True, max_length=60, verbose_name="Box or donor")),
                ("is_settled", models.BooleanField(db_default=False, default=False)),
            ],
        ),
        migrations.AddField(
            model_name="dossier",
            name="deaccessioned_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="item",
            name="date",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=60, verbose_name="Date"
            ),
        ),
        migrations.AddField(
            model_name="item",
            name="doubts",
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="item",
            name="is_missing",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="item",
            name="needs_check",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="item",
            name="note",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=500, verbose_name="Note"
            ),
        ),
        migrations.AddField(
            model_name="item",
            name="starts_volume",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="job",
            name="attempts",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="job",
            name="must_finish",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="job",
            name="results",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="job",
            name="runner",
            field=models.CharField(blank=True, max_length=300),
        ),
        migrations.AddField(
            model_name="job",
            name="titles",
            field=models.JSONField(default=dict),
        ),
        migrations.AlterField(
            model_name="item",
            name="dossier",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="items",
                to="dossiers.dossier",
            ),
        ),
        migrations.AlterField(
            model_name="job",
            name="state",
            field=models.CharField(
                choices=[
                    ("running", "Running"),
                    ("done", "Done"),
                    ("failed", "Failed"),
                    ("cancelled", "Cancelled"),
                ],
                default="running",
                max_length=10,
            ),
        ),
        migrations.AddIndex(
            model_name="item",
            index=models.Index(
                condition=models.Q(("request_key", ""), _negated=True),
                fields=["request_key"],
                name="item_by_request",
            ),
        ),
        migrations.AddIndex(
            model_name="item",
            index=models.Index(fields=["title"], name="item_by_title"),
        ),
        migrations.AddConstraint(
            model_name="item",
            constraint=models.CheckConstraint(
                condition=models.Q(("dossier__isnull", False), ("volume", None), _connector="OR"),
                name="unsorted_has_no_volume",
            ),
        ),
        migrations.AddField(
            model_name="listhead",
            name="library",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="dossiers.library"
            ),
        ),
        migrations.AddField(
            model_name="picture",
            name="added_by",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="picture",
            name="item",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="pictures",
                to="dossiers.item",
            ),
        ),
        migrations.AddField(
            model_name="picture",
            name="original",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="pictures",
                to="dossiers.original",
            ),
        ),
        migrations.AddField(
            model_name="proposal",
            name="dossier",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="dossiers.dossier",
            ),
        ),
        migrations.AddField(
            model_name="proposal",
            name="library",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="proposals",
                to="dossiers.library",
            ),
        ),
        migrations.AddField(
            model_name="refiling",
            name="dossier",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="refilings",
                to="dossiers.dossier",
            ),
        ),
        migrations.AddField(
            model_name="refiling",
            name="open_key",
            field=models.ForeignKey(
                blank=True,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="dossiers.refiling",
            ),
        ),
        migrations.AddField(
            model_name="refiling",
            name="refiled_by",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="slip",
            name="library",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="slips",
                to="dossiers.library",
            ),
        ),
        migrations.AddField(
            model_name="slip",
            name="proposal",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="slips",
                to="dossiers.proposal",
            ),
        ),
        migrations.AddConstraint(
            model_name="listhead",
            constraint=models.UniqueConstraint(
                models.F("library"), models.F("key"), name="one_choice_per_head"
            ),
        ),
        migrations.AddIndex(
            model_name="picture",
            index=models.Index(fields=["state"], name="picture_by_state"),
        ),
        migrations.AddConstraint(
            model_name="picture",
            constraint=models.CheckConstraint(
                condition=models.Q(("turn__in", (0, 90, 180, 270))), name="quarter_turns"
            ),
        ),
        migrations.AddConstraint(
            model_name="picture",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("withdrawn_at", None),
                    models.Q(("withdrawn_for", ""), _negated=True),
                    _connector="OR",
                ),
                name="withdrawn_for_a_reason",
            ),
        ),
        migrations.AddConstraint(
            model_name="refiling",
            constraint=models.CheckConstraint(
                condition=models.Q(("reason", ""), _negated=True), name="refiling_has_reason"
            ),
        ),
        migrations.AddConstraint(
            model_name="refiling",
            constraint=models.CheckConstraint(
                condition=models.Q(("open_key", None), ("open_key", 0), _connector="OR"),
                name="refiling_opens_on_no_row",
            ),
        ),
        migrations.AddConstraint(
            model_name="slip",
            constraint=models.UniqueConstraint(
                models.F("library"), models.F("number"), name="one_slip_per_number"
            ),
        ),
    ]
