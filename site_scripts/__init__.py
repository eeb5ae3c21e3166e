"""Set-up, the site build and the project checks. Run `python3 -m site_scripts --help`."""
