"""Results and chapters to what the user gets: the site, the PDF, the terminal, the preview and the comparison."""
