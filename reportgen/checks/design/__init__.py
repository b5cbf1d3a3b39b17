"""Does it hold, and does it float? A topic states criteria, and all criteria are evaluated and judged alike."""

from reportgen.checks.design.criterion import Criterion, Demand
from reportgen.checks.design.topics import TOPICS
from reportgen.checks.design.topics.strength import RESISTED
from reportgen.checks.design.verdicts import ROUNDING, DesignCheck, DesignChecks

__all__ = ["RESISTED", "ROUNDING", "TOPICS", "Criterion", "Demand", "DesignCheck", "DesignChecks"]
