"""Chapters to files: the site, the PDF, the cache, the server and the comparison of revisions."""
