"""The chapters. Each module's `write(page)` adds one, or nothing if it has nothing to say."""
