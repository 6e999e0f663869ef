"""Putting files into the database, and handing them out."""

import mimetypes
from collections.abc import Iterable
from datetime import timedelta

from django.http import HttpResponse, StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from dossiers.chinese.text import clean
from dossiers.models import Chunk, Job, Staff, StoredFile

CHUNK_BYTES = 1024 * 1024
KEEP_UPLOADS_AND_PRINTS = timedelta(days=7)


def store(*, owner: Staff, name: str, content: Iterable[bytes]) -> StoredFile:
    """Chunk by chunk, so that neither memory nor the write lock is held for a large file."""
    _clear_old()
    file = StoredFile.objects.create(owner=owner, name=clean(name)[-255:])
    buffer = bytearray()
    try:
        for piece in content:
            buffer += piece
            file.size += len(piece)
            if len(buffer) >= CHUNK_BYTES:
                Chunk.objects.create(file=file, data=bytes(buffer))
                buffer.clear()
    except Exception:
        file.delete()
        raise
    Chunk.objects.create(file=file, data=bytes(buffer))
    file.save()
    return file


def _clear_old() -> None:
    cutoff = timezone.now() - KEEP_UPLOADS_AND_PRINTS
    if Job.objects.filter(state=Job.State.RUNNING, must_finish=True).exists():
        return  # It may need its upload, however long the server was off.
    Job.objects.filter(heard_at__lt=cutoff).delete()
    for file in StoredFile.objects.filter(is_kept=False, stored_at__lt=cutoff):
        for chunk in file.chunks.only("pk"):
            chunk.delete()
        file.delete()


def _headers(name: str, inline: bool) -> dict[str, str]:
    return {
        "Content-Type": mimetypes.guess_type(name)[0] or "application/octet-stream",
        "Content-Disposition": content_disposition_header(not inline, name) or "inline",
    }


def download(name: str, content: bytes, *, inline: bool = False) -> HttpResponse:
    return HttpResponse(content, headers=_headers(name, inline))


def download_stored(file: StoredFile) -> StreamingHttpResponse:
    headers = _headers(file.name, inline=False) | {"Content-Length": str(file.size)}
    return StreamingHttpResponse(file.stream(), headers=headers)
