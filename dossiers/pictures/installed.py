"""Finding the engine and its models. Reading is an optional extra, and slow to load."""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

if TYPE_CHECKING:
    from dossiers.pictures.engine import Engine

HOW_TO_INSTALL = 'pip install "rapidocr==3.10.*" onnxruntime'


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


def load_engine(own_folder: str = "") -> "Engine":
    models = find_models(own_folder)
    try:
        from dossiers.pictures.engine import Engine

        return Engine(models)
    except Exception as error:  # onnxruntime's errors have no base class of their own.
        reason = str(error).strip().rpartition("\n")[2]
        message = Phrase("The reading models cannot be loaded: %(reason)s", reason=reason)
        raise Refusal(message) from None
