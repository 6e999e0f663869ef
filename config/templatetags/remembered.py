"""Django's `url` and `translate` tags, made to remember an answer that cannot change.

Worked out afresh on every page, the two take a fifth of its time.
"""

from collections.abc import Callable, Hashable

from django import template
from django.template import defaulttags
from django.template.base import FilterExpression, Node, Parser, Token, Variable
from django.templatetags import i18n
from django.utils.translation import get_language

register = template.Library()

MOST_ANSWERS = 500


class Remembering(Node):
    child_nodelists = ()

    def __init__(self, node: Node, key: Callable[[template.Context], Hashable]) -> None:
        self.node, self.key = node, key
        self.answers: dict[Hashable, str] = {}

    def render(self, context: template.Context) -> str:
        key = (self.key(context), context.autoescape)
        if (answer := self.answers.get(key)) is None:
            if len(self.answers) > MOST_ANSWERS:
                self.answers.clear()
            answer = self.answers[key] = self.node.render(context)
        return answer


def _is_literal(expression: FilterExpression) -> bool:
    given = expression.var
    return not expression.filters and not (isinstance(given, Variable) and given.literal is None)


@register.tag
def url(parser: Parser, token: Token) -> Node:
    node = defaulttags.url(parser, token)
    if node.asvar:
        return node
    parts = [node.view_name, *node.args, *node.kwargs.values()]
    return Remembering(node, lambda context: tuple(str(each.resolve(context)) for each in parts))


@register.tag
def translate(parser: Parser, token: Token) -> Node:
    node = i18n.do_translate(parser, token)
    if node.asvar or node.message_context or not _is_literal(node.filter_expression):
        return node
    return Remembering(node, lambda context: get_language())
