"""The steps before and after MkDocs: the runtime, the assets, the last pass and the offline copy."""
