from tests.every_url import STAFF

RULES = {STAFF: "class_suggestions"}
