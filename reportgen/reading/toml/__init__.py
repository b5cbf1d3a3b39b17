"""The TOML text: its values, the line of each key, and the usual slips of syntax."""
