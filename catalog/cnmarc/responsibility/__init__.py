"""From a statement of responsibility, typed as it stands, to 200$f, 200$g and the 7XX fields."""

from catalog.cnmarc.responsibility.headings import Name
from catalog.cnmarc.responsibility.proposal import Proposal, propose
from dossiers.chinese.roles import ROLES

__all__ = ["ROLES", "Name", "Proposal", "propose"]
