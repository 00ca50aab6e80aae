"""Exports QGIS layers as input files for fieldcut, and loads its result back into QGIS."""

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
RESULT_LAYERS = ("ditches", "tracks", "plots", "fields", "corners")


def export(
    source: QgsProcessingFeatureSource,
    path: Path,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> None:
    """Writes what QGIS shows (with edits, filters and a selection) as a .gpkg or an .xlsx.

    The table goes into a workbook, without geometry, because a workbook keeps numbers as numbers.
    In a CSV file, "1.250" could mean 1.25 or 1250.
    """
    is_table = path.suffix == ".xlsx"
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "XLSX" if is_table else "GPKG"
    options.fileEncoding = "UTF-8"
    if not is_table:
        # By default these are named fid and geom, which the user's layer may have as columns.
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
    # The writer has no close method. Deleting it closes the file.
    del writer
    if not is_whole:
        message = f"{source.sourceName()} cannot be handed to fieldcut: {cause}"
        raise QgsProcessingException(message)


def load_result(package: Path, context: QgsProcessingContext) -> None:
    """Asks QGIS to add the GeoPackage's styled layers when the algorithm has ended."""
    for height, name in enumerate(RESULT_LAYERS):
        # Older QGIS versions order new layers by identifier, which starts with the name given here.
        layer = QgsVectorLayer(f"{package}|layername={name}", f"{height} {name}", "ogr")
        if not layer.isValid():
            if name in ("ditches", "tracks"):
                continue
            raise QgsProcessingException(f"QGIS cannot open {name} in {package}")
        # QGIS may still have the last run's file open under the same path.
        layer.reload()
        layer.setName(name)
        details = QgsProcessingContext.LayerDetails(name, context.project(), name)
        details.forceName = True
        details.layerSortKey = height
        context.temporaryLayerStore().addMapLayer(layer)
        context.addLayerToLoadOnCompletion(layer.id(), details)
