"""Finding the engine and its models, without loading either."""

from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal


class Models(NamedTuple):
    detection: Path
    recognition: Path
    characters: Path | None


def is_installed() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime", "cv2")))


def find_models(own_folder: str = "") -> Models:
    """A library's own, or else those that come inside rapidocr."""
    package = find_spec("rapidocr")
    folder = Path(own_folder or Path(str(package and package.origin)).with_name("models"))
    detection, recognition = (sorted(folder.glob(f"*{part}*.onnx")) for part in ("det", "rec"))
    if len(detection) != 1 or len(recognition) != 1:
        raise Refusal(
            Phrase("%(path)s must hold one *det*.onnx model and one *rec*.onnx.", path=folder)
        )
    return Models(detection[0], recognition[0], min(folder.glob("*.txt"), default=None))
