import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from catalog.cnmarc.record import Field
from tests.catalog.cnmarc.formats.examples import written


def fields_according_to_yaz(path, records, format, encoding):
    if not shutil.which("yaz-marcdump") and os.environ.get("CI") != "true":
        pytest.skip("yaz-marcdump is not installed")
    path.write_bytes(written(records, format, encoding))
    options = ["-i", format] if format != "iso2709" else ["-f", encoding, "-t", "utf-8"]
    run = subprocess.run(
        ["yaz-marcdump", *options, "-o", "marcxml", path], capture_output=True, check=True
    )
    # yaz reports faults in a record as comments.
    assert (run.stderr, b"<!--" in run.stdout) == (b"", False)
    return [
        tuple(
            Field(
                field.get("tag"),
                field.get("ind1") + field.get("ind2"),
                tuple((subfield.get("code"), subfield.text or "") for subfield in field),
            )
            if field.get("ind1")
            else Field.control(field.get("tag"), field.text)
            for field in record[1:]
        )
        for record in ElementTree.fromstring(run.stdout)
    ]
