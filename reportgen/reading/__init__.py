"""Files to model: text, TOML, tables and units, with errors that point at the line."""
