"""The sizes that the standard sets, and the ones that this product adds."""

VOLUME_CAPACITY = 80  # 零散资料整理与编目规范 §4.1
TITLE_LENGTH = 200
RESPONSIBILITY_LENGTH = 200
DATE_LENGTH = 60
NOTE_LENGTH = 500
REASON_LENGTH = 500
