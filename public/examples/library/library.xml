<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE library SYSTEM "library.dtd">
<!-- This document is broken on purpose: the Schema tab explains each fault. -->
<library>
  <shelf subject="Countryside" floor="ground">
    <book id="b1" binding="hardback">
      <title>The Laying of Hedges</title>
      <author><given>Maud</given><family>Thorne</family></author>
      <publisher>Stile Press</publisher>
      <year>1961</year>
      <summary>How to cut, bend and weave a <em>living</em> fence.</summary>
    </book>
    <book id="b2">
      <title>Ditches and Their Uses</title>
      <year>1974</year>
    </book>
    <book id="b3">
      <title>A Year of Blackthorn</title>
      <year>1988</year>
    </book>
    <book id="b4">
      <author><given>Owen</given><family>Sloe</family></author>
      <title>Gates of the West</title>
      <year>1990</year>
    </book>
    <book id="b5" binding="leather">
      <title>On Orchards</title>
      <author><given>Aldith</given><epithet>the Grafter</epithet></author>
      <year>1702</year>
    </book>
  </shelf>
  <shelf floor="upper">
    <book id="b6">
      <title>Counting Sheep</title>
      <author><given>Ines</given><family>Fold</family></author>
      <author><given>Tom</given><family>Fold</family></author>
      <publsher>Stile Press</publsher>
      <year>2003</year>
    </book>
    <book id="b6">
      <title>Trees, and How to Walk Them</title>
      <author><given>Ravi</given><family>Rowan</family></author>
      <publisher>Leaf and Root</publisher>
      <year>2015</year>
      <due>2024-05-02</due>
    </book>
    Please return books to the desk.
  </shelf>
  <member id="m1">
    <given>Hazel</given>
    <family>Marsh</family>
    <visits><borrowed/><returned/></visits>
  </member>
  <member id="m2">
    <given>Piers</given>
    <family>Field</family>
  </member>
  <loan book="b1" member="m1"><due>2024-04-18</due></loan>
  <loan book="b9" member="m2"><due>2024-04-25</due></loan>
</library>
