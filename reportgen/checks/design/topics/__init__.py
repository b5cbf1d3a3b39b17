"""Every topic of a design check that rests on a linear effect, in the order of the report."""

from reportgen.checks.design.topics import floating, movement, strength, supports

TOPICS = {topic.name: topic for module in (strength, movement, floating, supports) for topic in module.TOPICS}
