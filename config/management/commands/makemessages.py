from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Also collects `Phrase` wording, and leaves out what would churn on every edit."""

    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=Phrase"]
    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]
