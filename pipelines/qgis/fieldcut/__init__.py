"""A QGIS plugin that adds the fieldcut program to the Processing toolbox."""

from .provider import Plugin


def classFactory(iface: object) -> Plugin:
    """The entry point that QGIS calls."""
    return Plugin()
