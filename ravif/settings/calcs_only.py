"""Settings for the commands that only compute: no database, no data directory, nothing written."""

INSTALLED_APPS = ["calcs"]
USE_I18N = False
