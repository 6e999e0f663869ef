"""Who may reach each URL, a module to a part of the product.

Each has `RULES`, from people to the names of routes. It may have `arguments(world)`, from a name to
that route's arguments, and `FIELDS`, the names of its forms' fields.
"""

PEOPLE = ("signed out", "outsider", "cataloguer", "supervisor", "administrator")
ANYONE, STAFF, OWN_LIBRARY = PEOPLE, PEOPLE[1:], PEOPLE[2:]
OWN_SUPERVISOR, ADMINISTRATOR, OWNER = PEOPLE[3:], PEOPLE[4:], ("cataloguer",)
ANY_SUPERVISOR = ("outsider", *OWN_SUPERVISOR)

MARKUP = '<zz a="1">\'&{{ 1 }}%s%(a)s'
