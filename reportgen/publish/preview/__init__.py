"""The site in a browser, built again on every save."""
