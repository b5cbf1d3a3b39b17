"""Projects to a folder of reports with an index, of which only what changed is built again."""
