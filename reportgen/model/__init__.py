"""The bridge, its loads and its traffic as frozen, valid data in the project's own units."""
