"""Writing a dossier's history, and wording it in the reader's language."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from dossiers.models import Dossier, Event, Staff

SENTENCES: dict[str, Any] = {
    "opened": _("Opened the dossier “%(title)s”"),
    "described": _("Changed the dossier from “%(old)s” to “%(new)s”"),
    "discarded": _("Discarded the dossier"),
    "sealed": _("Sealed the dossier with %(items)s items and %(leaves)s leaves"),
    "item_entered": _("Entered “%(item)s”"),
    "item_changed": _("Changed “%(old)s” to “%(new)s”"),
    "item_removed": _("Removed “%(item)s”"),
    "item_moved_out": _("Moved “%(item)s” to %(dossier)s"),
    "item_moved_in": _("Moved “%(item)s” here from %(dossier)s"),
    "item_added": _("Added “%(item)s” after sealing, as no. %(number)s of volume %(volume)s"),
    "corrected": _("Corrected “%(old)s” to “%(new)s”. Reason: %(reason)s"),
    "reading_chosen": _("Read %(character)s in “%(title)s” as %(syllable)s"),
    "cover_printed": _("Printed the cover of volume %(volume)s"),
    "cover_handwritten": _("Handwrote the additions on the cover of volume %(volume)s"),
    "picture_removed": _("Removed the picture %(file)s from “%(item)s”"),
    "picture_withdrawn": _("Withdrew the picture %(file)s from “%(item)s”. Reason: %(reason)s"),
    "pictures_added": _("Added pictures to “%(item)s”: %(count)s, from %(file)s"),
    "item_to_table": _("Put “%(item)s” back on the sorting table, as slip %(slip)s"),
    "refiled": _("Refiled the dossier. Reason: %(reason)s. The old order: %(old)s"),
    "reading_corrected": _("Read “%(title)s” as %(new)s, not %(old)s"),
    "volume_ended": _("Ended volume %(volume)s at “%(item)s”"),
    "volume_filled": _("Let volume %(volume)s take all that fits"),
    "item_missing": _("Marked “%(title)s” as missing. %(remark)s"),
    "item_found": _("Marked “%(title)s” as found. %(remark)s"),
    "deaccessioned_lost": _("Deaccessioned the dossier as lost. %(remark)s"),
    "deaccessioned_transferred": _("Deaccessioned the dossier as transferred. %(remark)s"),
    "deaccessioned_mistake": _(
        "Deaccessioned the dossier as sealed by mistake, and copied its items to the "
        "sorting table. %(remark)s"
    ),
    "reinstated": _("Reversed the deaccession. Reason: %(reason)s"),
}


def note(dossier: Dossier, actor: Staff, action: str, /, **details: object) -> None:
    Event.objects.create(dossier=dossier, actor=actor, action=action, details=details)


def sentence(event: Event) -> str:
    return str(SENTENCES[event.action] % event.details)
