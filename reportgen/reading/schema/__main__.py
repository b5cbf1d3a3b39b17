"""Rewrite the JSON schema that ships in `templates/`: `python -m reportgen.reading.schema`."""

import json

from reportgen.reading.schema import json_schema
from reportgen.resources import TEMPLATES

if __name__ == "__main__":
    text = json.dumps(json_schema(), indent=2, ensure_ascii=False)
    (TEMPLATES / "project.schema.json").write_text(text + "\n", encoding="utf-8")
