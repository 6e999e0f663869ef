"""RapidOCR's two models: one finds where the lines are, and one reads a line."""

import math
import os
from typing import Any

# onnxruntime reads this as it is imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import cv2
import numpy as np
import onnxruntime
from rapidocr import RapidOCR
from rapidocr.main import RapidOCRError

from dossiers.base.phrases import Phrase
from dossiers.pictures.cleaning import Pixels
from dossiers.pictures.installed import Models
from dossiers.pictures.lines import Line

LONGEST_STRIP = 80  # In heights. A longer one is a rule or an edge, and would take much memory.


def settings_for(models: Models) -> dict[str, Any]:
    """Each file is named, because RapidOCR would download one that is not."""
    return {
        "Global.log_level": "critical",
        "Det.model_path": str(models.detection),
        "Rec.model_path": str(models.recognition),
        "Rec.rec_keys_path": models.characters and str(models.characters),
        # One core, so that the desks keep the others.
        "EngineConfig.onnxruntime.intra_op_num_threads": 1,
        "EngineConfig.onnxruntime.inter_op_num_threads": 1,
    }


class Engine:
    def __init__(self, models: Models) -> None:
        onnxruntime.disable_telemetry_events()
        cv2.setNumThreads(1)
        own = {"Global.use_vertical_padding": False, "Det.limit_side_len": 32}
        # A batch is padded to its longest line, which costs time and memory.
        self._ocr = RapidOCR(params=settings_for(models) | own | {"Rec.rec_batch_num": 1})
        _require_characters(models)
        blank = np.full((48, 48, 3), 255, np.uint8)  # Each model is loaded when first used.
        self.find(blank)
        self.read(blank)

    def find(self, image: Pixels, scale: float = 1) -> list[Line]:
        """Lines with no text yet, found in a copy of the image at that scale."""
        size = [max(32, round(each * scale / 32) * 32) for each in image.shape[1::-1]]
        try:
            small = cv2.resize(image, size, interpolation=cv2.INTER_AREA)
            boxes: Any = self._ocr.detect_and_crop(small, {})[1].boxes
        except RapidOCRError:  # Its way of saying that there are none.
            return []
        found = (_line(box * np.divide(image.shape[1::-1], size)) for box in boxes)
        return [
            line for line in found if 1 / LONGEST_STRIP < line.width / line.height < LONGEST_STRIP
        ]

    def read(self, strip: Pixels) -> tuple[str, float]:
        """The text, and the model's confidence in it."""
        result: Any = self._ocr.recognize_txt([np.ascontiguousarray(strip)])
        return result.txts[0].strip(), float(result.scores[0])


def _require_characters(models: Models) -> None:
    if not models.characters:
        options = onnxruntime.SessionOptions()
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.intra_op_num_threads = 1
        session = onnxruntime.InferenceSession(
            models.recognition, options, providers=["CPUExecutionProvider"]
        )
        if "character" not in session.get_modelmeta().custom_metadata_map:
            raise ValueError(
                Phrase("Put the model's list of characters beside it, as a .txt file.")
            )


def _line(corners: Pixels) -> Line:
    top_left, top_right, bottom_right, bottom_left = corners
    across = (top_right - top_left + bottom_right - bottom_left) / 2
    down = (bottom_left - top_left + bottom_right - top_right) / 2
    if abs(across[1]) > abs(across[0]):  # A leaning column's corners may start from its foot.
        across, down = (down, -across) if across[1] < 0 else (-down, across)
    width, height = max(1.0, math.hypot(*across)), max(1.0, math.hypot(*down))
    lean = math.atan2(across[1], across[0]) if width > height else math.atan2(-down[0], down[1])
    x, y = map(float, corners.mean(axis=0))
    return Line("", x, y, width, height, math.degrees(lean))


def strip_of(image: Pixels, line: Line) -> Pixels:
    """The line cut out and laid level. A column is laid with its head to the left."""
    size = (round(line.width), round(line.height))
    move: Pixels = cv2.getRotationMatrix2D((line.x, line.y), line.angle, 1)
    move[:, 2] += (size[0] / 2 - line.x, size[1] / 2 - line.y)
    cut = cv2.warpAffine(image, move, size, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)
    return np.ascontiguousarray(np.rot90(cut)) if is_tall(line) else cut


def is_tall(line: Line) -> bool:
    return line.height > 1.35 * line.width
