"""What every form shares: cleaned text, one look, and a place for refusals."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.forms.renderers import TemplatesSetting
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from dossiers.base.refusals import Refusal
from dossiers.chinese.text import clean, half_width

# Our translations outrank Django's, whose 字段 would mean a CNMARC field to a librarian.
gettext_noop("This field is required.")


class DeskRenderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class DeskForm(forms.BaseForm):
    """Mixed into every form. Pasted control characters are cleaned away, not complained of."""

    refusal: Refusal | None = None

    def full_clean(self) -> None:
        if isinstance(self.data, QueryDict):
            self.data = data = self.data.copy()
            for name, field in self.fields.items():
                key = self.add_prefix(name)
                if key in data and not isinstance(field.widget, forms.PasswordInput):
                    data.setlist(key, [_cleaned(field, value) for value in data.getlist(key)])
        super().full_clean()

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A refusal inside the block becomes an error beside its field."""
        try:
            yield
        except Refusal as refusal:
            self.refusal = refusal
            self.add_error(refusal.field if refusal.field in self.fields else None, str(refusal))

    def retyped(self, name: str, value: object) -> None:
        """Show the form again with a new value in one field."""
        self.data = {**{key: self.data[key] for key in self.data}, self.add_prefix(name): value}


def _cleaned(field: forms.Field, value: str) -> str:
    if isinstance(field.widget, forms.Textarea | forms.HiddenInput):
        return value.replace("\0", "")
    return half_width(clean(value)) if isinstance(field, forms.IntegerField) else clean(value)


class Form(DeskForm, forms.Form):
    pass


class Upload(forms.FileField):
    def __init__(self, *, most_bytes: int, accept: str = "", **options: Any) -> None:
        super().__init__(widget=forms.FileInput({"accept": accept or False}), **options)
        self.most_bytes = most_bytes

    def clean(self, data: Any, initial: Any = None) -> UploadedFile | None:
        file: UploadedFile | None = super().clean(data, initial)
        if file and (file.size or 0) > self.most_bytes:
            message = _("This file is over %(limit)s MB. Split it, and bring the parts one by one.")
            raise forms.ValidationError(message % {"limit": self.most_bytes // 1_000_000})
        return file
