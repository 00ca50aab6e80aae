"""From QGIS's layers to the program's input files, and from its result back to layers."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsFeatureRequest,
    QgsFeatureSink,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

# From the bottom of the map to its top.
RESULT_LAYERS = ("tracks", "plots", "fields", "corners")


def export(
    source: QgsProcessingFeatureSource,
    path: Path,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> None:
    """Writes what QGIS shows (edits, filters, a selection) as a .gpkg or, bare, as an .xlsx.

    A workbook keeps numbers as numbers, where a CSV would leave "1.250" open to two readings.
    """
    is_table = path.suffix == ".xlsx"
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "XLSX" if is_table else "GPKG"
    options.fileEncoding = "UTF-8"
    if not is_table:
        # Frees the names fid and geom for the layer's own columns.
        options.layerOptions = ["FID=fieldcut_key", "GEOMETRY_NAME=fieldcut_outline"]
    writer = QgsVectorFileWriter.create(
        str(path),
        QgsFields(source.fields()),
        QgsWkbTypes.NoGeometry if is_table else QgsWkbTypes.Unknown,
        source.sourceCrs(),
        context.transformContext(),
        options,
    )
    # The program repairs or reports a bad outline itself. QGIS would drop it or give up.
    unchecked = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    is_whole = writer.hasError() == QgsVectorFileWriter.NoError
    for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
        if feedback.isCanceled() or not is_whole:
            break
        is_whole = writer.addFeature(feature, QgsFeatureSink.FastInsert)
    cause = writer.errorMessage()
    # Only this closes the file.
    del writer
    if not is_whole:
        message = f"{source.sourceName()} cannot be handed to fieldcut: {cause}"
        raise QgsProcessingException(message)


def load_result(package: Path, context: QgsProcessingContext) -> None:
    """Has QGIS add the package's layers, with their styles, once the algorithm has ended."""
    for height, name in enumerate(RESULT_LAYERS):
        # Older versions stack new layers by their identifiers, which start with this title.
        layer = QgsVectorLayer(f"{package}|layername={name}", f"{height} {name}", "ogr")
        if not layer.isValid():
            if name == "tracks":
                continue
            raise QgsProcessingException(f"QGIS cannot open {name} in {package}")
        # QGIS may still hold the file that this run replaced.
        layer.reload()
        layer.setName(name)
        details = QgsProcessingContext.LayerDetails(name, context.project(), name)
        details.forceName = True
        details.layerSortKey = height
        context.temporaryLayerStore().addMapLayer(layer)
        context.addLayerToLoadOnCompletion(layer.id(), details)
