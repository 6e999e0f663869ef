from functools import cached_property

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from dossiers.chinese import filing
from dossiers.models.prepared import prepared


class Library(models.Model):
    class FilingRule(models.TextChoices):
        LETTERS = filing.LETTERS, _("Letter by letter, as the standard says")
        SYLLABLES = filing.SYLLABLES, _("Syllable by syllable, as dictionaries do")

    name = models.CharField(_("Library name"), max_length=60, unique=True)
    code = models.CharField(
        _("Library code"),
        max_length=20,
        unique=True,
        validators=[RegexValidator(r"^[A-Za-z0-9_-]+\Z", _("Use letters, digits, - and _ only."))],
        help_text=_("Names the library in its records (801$b), for example FSL."),
    )
    filing_rule = models.CharField(
        _("Filing rule"),
        max_length=10,
        choices=FilingRule,
        default=FilingRule.LETTERS,
        help_text=_("A change re-sorts unsealed dossiers. Sealed ones never move."),
    )
    one_person = models.BooleanField(
        _("One person both catalogues and reviews"),
        default=False,
        help_text=_("Lets a supervisor approve their own work. History shows it when they do."),
    )

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @cached_property
    def own_words(self) -> dict[str, list[str]]:
        return {text: pinyin.split() for text, pinyin in _words_of(self.pk)}


class Staff(AbstractBaseUser):
    """Each role can do all that the one before it can."""

    class Role(models.TextChoices):
        CATALOGUER = "cataloguer", _("Cataloguer")
        SUPERVISOR = "supervisor", _("Supervisor")
        ADMINISTRATOR = "administrator", _("Administrator")

    username = models.CharField(
        _("User name"), max_length=60, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(
        _("Full name"), max_length=60, blank=True, help_text=_("Shown in history and reports.")
    )
    library = models.ForeignKey(
        Library, models.PROTECT, related_name="staff", verbose_name=_("Library")
    )
    role = models.CharField(_("Role"), max_length=15, choices=Role, default=Role.CATALOGUER)
    is_active = models.BooleanField(
        _("Can sign in"),
        default=True,
        help_text=_("Untick this when someone leaves. Their history stays."),
    )

    objects = BaseUserManager["Staff"]()

    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["library", "username"]

    def __str__(self) -> str:
        return self.name or self.username

    @property
    def is_supervisor(self) -> bool:
        return self.role != self.Role.CATALOGUER

    @property
    def is_administrator(self) -> bool:
        return self.role == self.Role.ADMINISTRATOR

    # What Django's admin site asks of a user.
    is_staff = is_administrator

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_administrator and ".view_" in perm

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_administrator


class LexiconWord(models.Model):
    """A reading that a library has settled for itself, under the word's simplified form."""

    library = models.ForeignKey(Library, models.CASCADE, related_name="lexicon")
    text = models.CharField(max_length=20)
    pinyin = models.CharField(max_length=140)
    added_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint("library", "text", name="one_reading_per_word")]

    def __str__(self) -> str:
        return f"{self.text} {self.pinyin}"


_words_of = prepared(
    lambda pk: LexiconWord.objects.filter(library=pk).values_list("text", "pinyin")
)
