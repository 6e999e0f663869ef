from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth import password_validation
from django.utils.translation import gettext_lazy as _

from dossiers.forms.base import DeskForm
from dossiers.models import Library, Staff

PASSWORD_RULE = _("At least 8 characters, not all digits, and not a common password.")
PASSWORDS_DIFFER = _("The two passwords differ. Type them again.")


def _require_sound(password: str) -> None:
    try:
        password_validation.validate_password(password)
    except forms.ValidationError:
        # Django's own reasons are only partly in Chinese, and the rule stands beside the box.
        raise forms.ValidationError(
            _("This password is too easy to guess. Choose another.")
        ) from None


class NewPassword(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.PasswordInput({"autocomplete": "new-password"}, render_value=True)
        super().__init__(strip=False, widget=widget, **options)
        self.validators.append(_require_sound)


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _("The user name or the password is wrong. Capital letters count."),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.data.get("username"):
            del self.fields["username"].widget.attrs["autofocus"]
            self.fields["password"].widget.attrs["autofocus"] = True


class PasswordForm(auth_forms.PasswordChangeForm):
    new_password1 = NewPassword(label=_("New password"), help_text=PASSWORD_RULE)
    new_password2 = forms.CharField(
        label=_("Password again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    error_messages = {
        "password_mismatch": PASSWORDS_DIFFER,
        "password_incorrect": _("This is not your present password. Type it again."),
    }

    def validate_password_for_user(self, *args: Any, **kwargs: Any) -> None:
        """The first box checks itself. Django would complain beside the second."""


class LibraryForm(DeskForm, forms.ModelForm):
    class Meta:
        model = Library
        fields = ["name", "code", "filing_rule", "one_person"]
        error_messages = {
            "name": {"unique": _("Another library has this name.")},
            "code": {"unique": _("Another library has this code.")},
        }


class SetupForm(DeskForm, forms.ModelForm):
    username = Staff._meta.get_field("username").formfield(
        label=_("Administrator's user name"),
        validators=Staff._meta.get_field("username").validators,
    )
    password = NewPassword(label=_("Password"), help_text=PASSWORD_RULE)
    password_again = forms.CharField(
        label=_("Password again"), strip=False, widget=forms.PasswordInput(render_value=True)
    )
    samples = forms.BooleanField(
        label=_("Load sample dossiers"),
        required=False,
        help_text=_("Made up, and marked 示例. For a trial only: sealed ones cannot be removed."),
    )

    field_order = ["name", "code", "username", "password", "password_again"]

    class Meta:
        model = Library
        fields = ["name", "code", "one_person"]
        widgets = {"name": forms.TextInput({"autofocus": True})}

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(PASSWORDS_DIFFER)
        return again


class StaffForm(DeskForm, forms.ModelForm):
    new_password = NewPassword(label=_("Password"), help_text=PASSWORD_RULE)

    class Meta:
        model = Staff
        fields = ["username", "name", "library", "role", "is_active"]
        error_messages = {"username": {"unique": _("Someone has this user name. Choose another.")}}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.fields["new_password"].required = False
            self.fields["new_password"].help_text = _("Leave it empty to keep the password.")
