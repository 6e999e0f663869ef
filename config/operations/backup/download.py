"""A backup's pictures join it as it is downloaded. They would swamp the database that holds it."""

import tempfile
from collections.abc import Iterator
from typing import IO, cast

from django.conf import settings
from django.http import Http404, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from config.operations.backup import archive, pictures
from config.operations.backup.saving import backups_folder
from dossiers.models import StoredFile
from dossiers.services import access
from dossiers.storage.originals import pieces
from dossiers.views.common import Request


class _Outlet(list[bytes]):
    """What has been written to a ZIP and not yet sent."""

    def write(self, piece: bytes) -> int:
        self.append(bytes(piece))
        return len(piece)

    def flush(self) -> None:
        pass

    def taken(self) -> bytes:
        written = b"".join(self)
        self.clear()
        return written


def with_pictures(tables: StoredFile) -> Iterator[bytes]:
    outlet = _Outlet()
    with tempfile.TemporaryFile(dir=settings.DATA_FOLDER) as file:
        file.writelines(tables.stream())
        source = archive.Archive(file)
        migrations = sorted(source.migrations)
        with archive.writing(cast(IO[bytes], outlet), migrations, source.made_at) as writer:
            for name in source.names_in(""):
                with source.open(name) as member:
                    yield from (outlet.taken() for _step in writer.adding(name, pieces(member)))
            for sha256 in source.pictures:
                yield from (
                    outlet.taken() for _step in pictures.pack(writer, sha256, backups_folder())
                )
    yield outlet.taken()


@require_safe
def whole_backup(request: Request, pk: int) -> StreamingHttpResponse:
    access.require_administrator(request.user)
    tables = get_object_or_404(StoredFile, pk=pk, owner=request.user)
    if not tables.is_backup:
        raise Http404
    headers = {"Content-Disposition": content_disposition_header(True, tables.name) or ""}
    content = filter(None, with_pictures(tables))
    return StreamingHttpResponse(content, content_type="application/zip", headers=headers)
