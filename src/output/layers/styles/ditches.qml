<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="fill" name="0">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option type="QString" name="color" value="125,185,225,255"/>
            <Option type="QString" name="outline_color" value="45,95,140,255"/>
            <Option type="QString" name="outline_width" value="0.15"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fontSize="6" fontWeight="50" textColor="15,55,100,255" textOpacity="1" fieldName="concat(parcel, ' ', land_code)"/>
      <placement placement="5" priority="3"/>
      <rendering drawLabels="1" obstacle="0" scaleVisibility="1" scaleMin="0" scaleMax="2000"/>
    </settings>
  </labeling>
</qgis>
