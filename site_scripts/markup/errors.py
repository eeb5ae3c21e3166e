class BuildError(Exception):
    """A fault in the site's content. It stops the build."""
