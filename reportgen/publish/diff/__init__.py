"""What changed between two revisions of a project, and what that did to the results."""
