from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.utils.translation import gettext_lazy as _

from dossiers.forms.base import DeskForm
from dossiers.models import Library, Staff

PASSWORD_RULE = _("At least 8 characters, not all digits, and not a common password.")


class NewPassword(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.PasswordInput({"autocomplete": "new-password"}, render_value=True)
        super().__init__(strip=False, widget=widget, **options)
        self.validators.append(password_validation.validate_password)


class LibraryForm(DeskForm, forms.ModelForm):
    class Meta:
        model = Library
        fields = ["name", "code", "filing_rule", "one_person"]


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

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords differ. Type them again."))
        return again


class StaffForm(DeskForm, forms.ModelForm):
    new_password = NewPassword(label=_("Password"), help_text=PASSWORD_RULE)

    class Meta:
        model = Staff
        fields = ["username", "name", "library", "role", "is_active"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.fields["new_password"].required = False
            self.fields["new_password"].help_text = _("Leave it empty to keep the password.")
