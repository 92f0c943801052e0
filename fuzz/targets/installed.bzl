"""What this package installs, and where."""

INSTALLED = {}
