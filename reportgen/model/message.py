"""Words that are made before the report's language is known."""


class Message:
    """An English template with `{name}` fields, and their values. The report translates the template.

    A value is a number, the user's own text, or another message.
    """

    def __init__(self, template: str, /, **values: "str | float | Message") -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        plain = {key: f"{value:.6g}" if isinstance(value, float) else value for key, value in self.values.items()}
        return self.template.format(**plain)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"
