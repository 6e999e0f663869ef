"""Where pictures are kept: a folder, or an S3-compatible bucket. See docs/pictures.md."""

import os
import re
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.core.files import File
from django.core.files.storage import FileSystemStorage

_BUCKET = re.compile(r"(https?://[^/?#@\s]+)/([^/?#\s]+)/?([^?#\s]*)")


def picture_storage(data_folder: Path, environment: Mapping[str, str]) -> dict[str, Any]:
    """An entry for Django's STORAGES."""
    address = environment.get("JUANZONG_S3_URL")
    if not address:
        return {
            "BACKEND": "dossiers.storage.backends.WholeFileStorage",
            "OPTIONS": {"location": data_folder / "pictures"},
        }
    found = _BUCKET.fullmatch(address)
    if not found:
        raise ImproperlyConfigured("JUANZONG_S3_URL must look like https://host/bucket.")
    # Without keys of its own, boto3 would go looking for some on the network.
    key, secret = environment.get("JUANZONG_S3_KEY"), environment.get("JUANZONG_S3_SECRET")
    if not (key and secret):
        raise ImproperlyConfigured("JUANZONG_S3_URL needs JUANZONG_S3_KEY and JUANZONG_S3_SECRET.")
    if not (find_spec("storages") and find_spec("boto3")):
        raise ImproperlyConfigured("JUANZONG_S3_URL needs: pip install 'django-storages[s3]'")
    return {
        "BACKEND": "storages.backends.s3.S3Storage",
        "OPTIONS": {
            "endpoint_url": found[1],
            "bucket_name": found[2],
            "location": found[3].strip("/"),
            "access_key": key,
            "secret_key": secret,
            "region_name": environment.get("JUANZONG_S3_REGION", "us-east-1"),
            "addressing_style": environment.get("JUANZONG_S3_ADDRESSING", "path"),
            "max_memory_size": 4 * 1024 * 1024,  # A larger download waits on disk.
        },
    }


class WholeFileStorage(FileSystemStorage):
    """As in a bucket, a file appears whole or not at all, and replaces one of the same name."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File) -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor, partial = tempfile.mkstemp(".partial", ".", path.parent)
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.writelines(content.chunks())
                file.flush()
                os.fsync(descriptor)
            Path(partial).replace(path)
        finally:
            Path(partial).unlink(missing_ok=True)
        return name
