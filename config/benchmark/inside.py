"""Calls one function in a process whose settings are a scratch installation's."""

import json
import sys

import django
from django.utils.module_loading import import_string

if __name__ == "__main__":
    django.setup()
    json.dump(import_string(sys.argv[1])(**json.load(sys.stdin)), sys.stdout)
