"""The Processing algorithm "Cut fields into plots".

It exports the chosen layers to temporary files, starts `fieldcut run` on them, and loads the
layers of the result into the project.
"""

from __future__ import annotations

import shlex
import tempfile
from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputHtml,
    QgsProcessingOutputVectorLayer,
)

from . import layers, program
from .parameters import ENTITLEMENTS, FIELDS, OUTPUT, SITE_LAYERS, definitions, flags

PROGRAM_SETTING = "FIELDCUT_PROGRAM"

HELP = """\
Cuts each field into one plot of exact area for each household that is owed land in it.

The table has a row for each entitlement: the field, the household and the area. Columns that you \
leave empty are found by their names, in English or Vietnamese. Other columns are copied to the plots.

Run again into the same folder, and the fields that have not changed keep their plots and numbers.

This needs the fieldcut program. "More flags" takes any other flag of "fieldcut run --help"."""


class CutFields(QgsProcessingAlgorithm):
    def __init__(self) -> None:
        super().__init__()
        self.package: Path | None = None

    def name(self) -> str:
        return "cut"

    def displayName(self) -> str:
        return "Cut fields into plots"

    def shortHelpString(self) -> str:
        return HELP

    def createInstance(self) -> CutFields:
        return CutFields()

    def initAlgorithm(self, configuration: object = None) -> None:
        for parameter in definitions():
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputVectorLayer("PLOTS", "Plots"))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputBoolean("COMPLETE", "No field failed"))

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, object]:
        binary = program.find(ProcessingConfig.getSetting(PROGRAM_SETTING) or "")
        folder = Path(self.parameterAsFileOutput(parameters, OUTPUT, context))
        command = [binary, "run", f"--out={folder}", *flags(self, parameters, context)]
        with tempfile.TemporaryDirectory(prefix="fieldcut") as inputs:
            chosen = [name for name in SITE_LAYERS if parameters.get(name)]
            for name in (FIELDS, ENTITLEMENTS, *chosen):
                suffix = ".xlsx" if name == ENTITLEMENTS else ".gpkg"
                source = self.parameterAsSource(parameters, name, context)
                if source is None:
                    message = self.invalidSourceError(parameters, name)
                    raise QgsProcessingException(message)
                path = Path(inputs, name.lower() + suffix)
                layers.export(source, path, context, feedback)
                command.append(f"--{name.lower()}={path}")
            # A cancelled export lacks some features, so it must not be cut.
            if feedback.isCanceled():
                return {}
            feedback.pushCommandInfo(shlex.join(command))
            code = program.run(command, feedback)
        if code is None:
            return {}
        if code == program.SOME_FIELDS_FAILED:
            feedback.reportError(
                "Not every household got its plot: see the errors above."
            )
        feedback.setProgress(100)
        self.package = folder / "plots.gpkg"
        results = {
            OUTPUT: str(folder),
            "PLOTS": f"{self.package}|layername=plots",
            "COMPLETE": code == program.DONE,
        }
        if (folder / "report.html").is_file():
            results["REPORT"] = str(folder / "report.html")
        return results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, object]:
        """Loads the layers. QGIS allows that only on the main thread, where it calls this."""
        if self.package is not None and self.package.is_file():
            layers.load_result(self.package, context)
        # An empty dictionary keeps the results of processAlgorithm.
        return {}
