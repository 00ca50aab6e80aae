"""Registers the algorithm in the Processing toolbox, and the program's path in QGIS's options."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider

from .algorithm import PROGRAM_SETTING, CutFields


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "fieldcut"

    def name(self) -> str:
        return "fieldcut"

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = "Path of the fieldcut program (empty: search for it)"
        ProcessingConfig.addSetting(Setting(self.name(), PROGRAM_SETTING, label, ""))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(PROGRAM_SETTING)

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(CutFields())


class Plugin:
    """The object that QGIS loads and unloads. `qgis_process` calls only `initProcessing`."""

    def __init__(self) -> None:
        self.provider: Provider | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
