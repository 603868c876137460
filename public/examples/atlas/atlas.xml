<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE atlas SYSTEM "atlas.dtd">
<atlas>
  <country code="AT" capital="vienna" borders="DE CZ SK HU SI CH">
    <name>Austria</name>
    <population>9100000</population>
    <language>German</language>
    <region>
      <name>Vienna</name>
      <city id="vienna" on="danube"><name>Vienna</name><population>2000000</population></city>
    </region>
    <region>
      <name>Styria</name>
      <city id="graz"><name>Graz</name><population>300000</population></city>
    </region>
    <region>
      <name>Upper Austria</name>
      <city id="linz" on="danube"><name>Linz</name><population>210000</population></city>
    </region>
    <region>
      <name>Tyrol</name>
      <city id="innsbruck" on="inn"><name>Innsbruck</name><population>130000</population></city>
    </region>
  </country>
  <country code="HR" capital="zagreb" borders="SI HU">
    <name>Croatia</name>
    <population>3900000</population>
    <language>Croatian</language>
    <city id="zagreb" on="sava"><name>Zagreb</name><population>770000</population></city>
    <city id="split"><name>Split</name><population>160000</population></city>
    <city id="osijek" on="drava"><name>Osijek</name><population>96000</population></city>
  </country>
  <country code="CZ" capital="prague" borders="DE PL SK AT">
    <name>Czechia</name>
    <population>10900000</population>
    <language>Czech</language>
    <city id="prague" on="vltava"><name>Prague</name><population>1380000</population></city>
    <city id="brno"><name>Brno</name><population>400000</population></city>
    <city id="ostrava" on="oder"><name>Ostrava</name><population>280000</population></city>
  </country>
  <country code="DK" capital="copenhagen" borders="DE">
    <name>Denmark</name>
    <population>5900000</population>
    <language>Danish</language>
    <city id="copenhagen"><name>Copenhagen</name><population>660000</population></city>
    <city id="aarhus"><name>Aarhus</name><population>290000</population></city>
    <city id="odense"><name>Odense</name><population>180000</population></city>
  </country>
  <country code="FR" capital="paris" borders="DE LU CH">
    <name>France</name>
    <population>68000000</population>
    <language>French</language>
    <city id="paris" on="seine"><name>Paris</name><population>2100000</population></city>
    <city id="marseille"><name>Marseille</name><population>870000</population></city>
    <city id="lyon" on="rhone"><name>Lyon</name><population>520000</population></city>
    <city id="strasbourg" on="rhine"><name>Strasbourg</name><population>290000</population></city>
    <city id="metz" on="moselle"><name>Metz</name><population>120000</population></city>
  </country>
  <country code="DE" capital="berlin" borders="DK PL CZ AT CH FR LU NL">
    <name>Germany</name>
    <population>84000000</population>
    <language>German</language>
    <region>
      <name>Berlin</name>
      <city id="berlin"><name>Berlin</name><population>3700000</population></city>
    </region>
    <region>
      <name>Hamburg</name>
      <city id="hamburg" on="elbe"><name>Hamburg</name><population>1900000</population></city>
    </region>
    <region>
      <name>Bavaria</name>
      <city id="munich"><name>Munich</name><population>1500000</population></city>
      <city id="passau" on="danube inn"><name>Passau</name><population>53000</population></city>
    </region>
    <region>
      <name>North Rhine-Westphalia</name>
      <city id="cologne" on="rhine"><name>Cologne</name><population>1080000</population></city>
      <city id="dusseldorf" on="rhine"><name>Düsseldorf</name><population>630000</population></city>
    </region>
    <region>
      <name>Saxony</name>
      <city id="dresden" on="elbe"><name>Dresden</name><population>560000</population></city>
      <city id="leipzig"><name>Leipzig</name><population>610000</population></city>
    </region>
  </country>
  <country code="HU" capital="budapest" borders="AT SK HR SI">
    <name>Hungary</name>
    <population>9600000</population>
    <language>Hungarian</language>
    <city id="budapest" on="danube"><name>Budapest</name><population>1690000</population></city>
    <city id="debrecen"><name>Debrecen</name><population>200000</population></city>
    <city id="szeged" on="tisza"><name>Szeged</name><population>160000</population></city>
  </country>
  <country code="LU" capital="luxembourg-city" borders="DE FR">
    <name>Luxembourg</name>
    <population>670000</population>
    <language>Luxembourgish</language>
    <language>French</language>
    <language>German</language>
    <city id="luxembourg-city"><name>Luxembourg City</name><population>135000</population></city>
  </country>
  <country code="NL" capital="amsterdam" borders="DE">
    <name>Netherlands</name>
    <population>17900000</population>
    <language>Dutch</language>
    <city id="amsterdam"><name>Amsterdam</name><population>930000</population></city>
    <city id="rotterdam"><name>Rotterdam</name><population>670000</population></city>
    <city id="utrecht"><name>Utrecht</name><population>370000</population></city>
  </country>
  <country code="PL" capital="warsaw" borders="DE CZ SK">
    <name>Poland</name>
    <population>37000000</population>
    <language>Polish</language>
    <city id="warsaw" on="vistula"><name>Warsaw</name><population>1860000</population></city>
    <city id="krakow" on="vistula"><name>Kraków</name><population>800000</population></city>
    <city id="wroclaw" on="oder"><name>Wrocław</name><population>670000</population></city>
  </country>
  <country code="SK" capital="bratislava" borders="CZ PL HU AT">
    <name>Slovakia</name>
    <population>5400000</population>
    <language>Slovak</language>
    <city id="bratislava" on="danube"><name>Bratislava</name><population>480000</population></city>
    <city id="kosice"><name>Košice</name><population>225000</population></city>
  </country>
  <country code="SI" capital="ljubljana" borders="AT HU HR">
    <name>Slovenia</name>
    <population>2100000</population>
    <language>Slovene</language>
    <city id="ljubljana" on="sava"><name>Ljubljana</name><population>290000</population></city>
    <city id="maribor" on="drava"><name>Maribor</name><population>97000</population></city>
  </country>
  <country code="CH" capital="bern" borders="DE AT FR">
    <name>Switzerland</name>
    <population>8900000</population>
    <language>German</language>
    <language>French</language>
    <language>Italian</language>
    <language>Romansh</language>
    <region>
      <name>Zurich</name>
      <city id="zurich"><name>Zürich</name><population>430000</population></city>
    </region>
    <region>
      <name>Geneva</name>
      <city id="geneva" on="rhone"><name>Geneva</name><population>205000</population></city>
    </region>
    <region>
      <name>Basel-Stadt</name>
      <city id="basel" on="rhine"><name>Basel</name><population>175000</population></city>
    </region>
    <region>
      <name>Bern</name>
      <city id="bern" on="aare"><name>Bern</name><population>135000</population></city>
    </region>
  </country>
  <river id="aare" through="CH" into="rhine"><name>Aare</name><length>290</length></river>
  <river id="danube" through="DE AT SK HU HR" into="black-sea"><name>Danube</name><length>2850</length></river>
  <river id="drava" through="AT SI HR HU" into="danube"><name>Drava</name><length>710</length></river>
  <river id="elbe" through="CZ DE" into="north-sea"><name>Elbe</name><length>1090</length></river>
  <river id="inn" through="CH AT DE" into="danube"><name>Inn</name><length>520</length></river>
  <river id="moselle" through="FR LU DE" into="rhine"><name>Moselle</name><length>545</length></river>
  <river id="oder" through="CZ PL DE" into="baltic-sea"><name>Oder</name><length>850</length></river>
  <river id="rhine" through="CH AT DE FR NL" into="north-sea"><name>Rhine</name><length>1230</length></river>
  <river id="rhone" through="CH FR" into="mediterranean-sea"><name>Rhône</name><length>810</length></river>
  <river id="sava" through="SI HR" into="danube"><name>Sava</name><length>990</length></river>
  <river id="seine" through="FR" into="english-channel"><name>Seine</name><length>775</length></river>
  <river id="tisza" through="SK HU" into="danube"><name>Tisza</name><length>970</length></river>
  <river id="vah" through="SK" into="danube"><name>Váh</name><length>405</length></river>
  <river id="vistula" through="PL" into="baltic-sea"><name>Vistula</name><length>1050</length></river>
  <river id="vltava" through="CZ" into="elbe"><name>Vltava</name><length>430</length></river>
  <sea id="baltic-sea"><name>Baltic Sea</name></sea>
  <sea id="black-sea"><name>Black Sea</name></sea>
  <sea id="english-channel"><name>English Channel</name></sea>
  <sea id="mediterranean-sea"><name>Mediterranean Sea</name></sea>
  <sea id="north-sea"><name>North Sea</name></sea>
</atlas>
